file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(riffle_widgets STATIC ${sources})
set_target_properties(riffle_widgets PROPERTIES AUTOMOC ON)
target_include_directories(riffle_widgets PUBLIC .)
target_link_libraries(riffle_widgets PUBLIC riffle::core Qt6::Widgets PRIVATE Qt6::Charts)
target_compile_definitions(riffle_widgets PUBLIC QT_NO_KEYWORDS)
target_precompile_headers(riffle_widgets PRIVATE ${RIFFLE_COMMON_HEADERS} <QBoxLayout> <QComboBox> <QLabel>
                          <QMouseEvent> <QPainter>)
qt_add_resources(riffle_widgets coastlines PREFIX / BASE ../resources FILES ../resources/demos/coastlines.txt)
