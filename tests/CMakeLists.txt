find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(riffle_test_support STATIC ${sources})
target_link_libraries(riffle_test_support PUBLIC riffle_browse PRIVATE Eigen3::Eigen)
target_compile_definitions(riffle_test_support PRIVATE RIFFLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp)
add_executable(riffle_core_tests ${sources})
find_package(ZLIB REQUIRED)
target_link_libraries(riffle_core_tests PRIVATE riffle::core riffle_io riffle_test_support GTest::gmock_main ZLIB::ZLIB)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS widgets/*.cpp app/*.cpp)
add_executable(riffle_app_tests ${sources})
target_link_libraries(riffle_app_tests PRIVATE riffle_app riffle_test_support GTest::gmock Qt6::Test
                                               nlohmann_json::nlohmann_json)

# The window runs the program to write a web page.
add_dependencies(riffle_app_tests riffle)
set_source_files_properties(app/test_main.cpp PROPERTIES COMPILE_DEFINITIONS RIFFLE_PROGRAM="$<TARGET_FILE:riffle>")

set(patience 400)
if(RIFFLE_SANITIZE)
    set(patience 3000)
endif()
foreach(target riffle_core_tests riffle_app_tests)
    # Optimising assertions takes far longer than running them.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
    gtest_discover_tests(${target} NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT ${patience})
endforeach()

if(RIFFLE_SANITIZE) # the rest plants mistakes, measures time, or builds without the sanitizer
    return()
endif()

add_subdirectory(traps)

set(scripts ${CMAKE_CURRENT_SOURCE_DIR}/scripts)
add_test(NAME RunScript COMMAND bash ${scripts}/run_script_test.sh ${PROJECT_SOURCE_DIR}/run)
add_test(NAME OneDefinition COMMAND bash ${scripts}/one_definition_test.sh ${PROJECT_SOURCE_DIR})
add_test(NAME Layers COMMAND bash ${scripts}/layers_test.sh ${PROJECT_SOURCE_DIR})
add_executable(riffle_without_qt ../app/main.cpp ../app/cli/without_qt.cpp)
target_link_libraries(riffle_without_qt PRIVATE riffle_cli)
add_test(NAME WithoutQt COMMAND bash ${scripts}/without_qt_test.sh $<TARGET_FILE:riffle_without_qt> $<TARGET_FILE:riffle>)
add_test(NAME Archive COMMAND bash ${scripts}/archive_test.sh ${PROJECT_SOURCE_DIR} $<TARGET_FILE:riffle>)
set_tests_properties(Archive PROPERTIES SKIP_RETURN_CODE 77)
add_test(NAME Manual COMMAND bash ${scripts}/manual_test.sh ${PROJECT_SOURCE_DIR} $<TARGET_FILE:riffle>)
add_test(NAME Installation COMMAND bash ${scripts}/install_test.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})

if(RIFFLE_PYTHON_MODULE)
    find_package(Python3 REQUIRED COMPONENTS Interpreter)
    file(GLOB suites CONFIGURE_DEPENDS python/test_*.py)
    foreach(suite ${suites})
        cmake_path(GET suite STEM name)
        add_test(NAME Python.${name} COMMAND Python3::Interpreter -B -m pytest -q -rs -p no:cacheprovider ${suite})
        # pytest ends with 5 when it has skipped the whole file.
        set_tests_properties(Python.${name} PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 5 ENVIRONMENT
                             "PYTHONPATH=${PROJECT_BINARY_DIR}/python;RIFFLE_BUILD_DIR=${PROJECT_BINARY_DIR}")
    endforeach()
    set_tests_properties(Python.test_web_pages PROPERTIES COST 1000) # the longest starts first
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(riffle_bench ${sources})
target_link_libraries(riffle_bench PRIVATE riffle_app riffle_test_support benchmark::benchmark_main)

# fuzz/run builds these with clang. Here they are only compiled, so that the build and the linter keep them sound.
add_library(riffle_fuzz_targets OBJECT fuzz/targets.cpp)
target_link_libraries(riffle_fuzz_targets PRIVATE riffle_data fmt::fmt ZLIB::ZLIB)
