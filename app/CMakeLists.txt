# What the command line shares with the library.
file(GLOB sources CONFIGURE_DEPENDS arguments/*.cpp commands/*.cpp)
add_library(riffle_commands STATIC ${sources})
target_link_libraries(riffle_commands PUBLIC riffle_io fmt::fmt absl::strings)
target_compile_definitions(riffle_commands PUBLIC RIFFLE_VERSION="${PROJECT_VERSION}")

# The command line, which needs no Qt. One of the two files left out here completes it.
file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER sources EXCLUDE REGEX "/with(out)?_qt\\.cpp$")
add_library(riffle_cli STATIC ${sources})
target_link_libraries(riffle_cli PUBLIC riffle_commands)

add_subdirectory(library)
if(RIFFLE_PYTHON_MODULE)
    add_subdirectory(python)
endif()

add_executable(riffle main.cpp)
set_target_properties(riffle PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# So that building the program leaves all that an installation needs.
add_dependencies(riffle riffle_core)
if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(TARGET riffle POST_BUILD WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
                       COMMAND riffle help man > riffle.1 COMMAND riffle help bash > riffle.bash)
endif()

if(NOT RIFFLE_APP)
    target_sources(riffle PRIVATE cli/without_qt.cpp)
    target_link_libraries(riffle PRIVATE riffle_cli)
    return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "/app/(main\\.cpp|(arguments|commands|cli|library|python)/[a-z_/]+\\.(cpp|h))$")
add_library(riffle_app OBJECT ${sources} cli/with_qt.cpp)
set_target_properties(riffle_app PROPERTIES AUTOMOC ON)
target_link_libraries(riffle_app PUBLIC riffle_cli riffle_widgets PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(riffle PRIVATE riffle_app)

file(GLOB lesson_files CONFIGURE_DEPENDS ../resources/lessons/*.lesson)
qt_add_resources(riffle_app lessons PREFIX /lessons BASE ../resources/lessons FILES ${lesson_files})
file(GLOB web_files CONFIGURE_DEPENDS ../resources/web/*.css ../resources/web/*.js ../resources/web/*.html)
qt_add_resources(riffle_app web PREFIX /web BASE ../resources/web FILES ${web_files})
file(GLOB pictures CONFIGURE_DEPENDS ../resources/pictures/*.png)
qt_add_resources(riffle_app pictures PREFIX / BASE ../resources FILES ${pictures})
file(GLOB pages CONFIGURE_DEPENDS ../README.md ../docs/*.md)
qt_add_resources(riffle_app manual PREFIX /manual BASE .. FILES ${pages} ../resources/demos/NOTICE.txt)
qt_add_resources(riffle_app icon PREFIX / BASE ../resources/package FILES ../resources/package/riffle.svg)
