file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(riffle_app STATIC ${sources})
set_target_properties(riffle_app PROPERTIES AUTOMOC ON)
target_compile_options(riffle_app PRIVATE ${RIFFLE_LIGHTLY_OPTIMISED})
target_include_directories(riffle_app PUBLIC .)
target_link_libraries(riffle_app PUBLIC riffle_widgets PRIVATE fmt::fmt absl::strings
                                                       nlohmann_json::nlohmann_json)
target_compile_definitions(riffle_app PRIVATE RIFFLE_VERSION="${PROJECT_VERSION}")

file(GLOB demo_files CONFIGURE_DEPENDS ../resources/demos/*.csv ../resources/demos/NOTICE.txt)
qt_add_resources(riffle_app demos PREFIX /demos BASE ../resources/demos FILES ${demo_files})
file(GLOB lesson_files CONFIGURE_DEPENDS ../resources/lessons/*.lesson)
if(lesson_files)
    qt_add_resources(riffle_app lessons PREFIX /lessons BASE ../resources/lessons FILES ${lesson_files})
endif()

qt_add_resources(riffle_app report PREFIX /report BASE ../resources/report FILES ../resources/report/report.css)
file(GLOB pages CONFIGURE_DEPENDS ../README.md ../docs/*.md)
qt_add_resources(riffle_app manual PREFIX /manual BASE .. FILES ${pages} ../resources/demos/NOTICE.txt)
qt_add_resources(riffle_app icon PREFIX / BASE ../resources/package FILES ../resources/package/riffle.svg)

add_executable(riffle main.cpp)
target_link_libraries(riffle PRIVATE riffle_app)
set_target_properties(riffle PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# So that building the program leaves all that an installation needs.
add_dependencies(riffle riffle_core)
if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(TARGET riffle POST_BUILD WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
                       COMMAND riffle help man > riffle.1 COMMAND riffle help bash > riffle.bash)
endif()
