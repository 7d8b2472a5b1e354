cmake_minimum_required(VERSION 3.22)
project(riffle VERSION 0.1.0 DESCRIPTION "Watch streaming algorithms summarise a dataset" LANGUAGES CXX)

option(RIFFLE_APP "Build the application; without it, only the library, which needs no Qt" ON)
option(RIFFLE_TESTS "Build the tests and benchmarks" OFF)
option(RIFFLE_WERROR "Treat compiler warnings as errors" OFF)
set(RIFFLE_SANITIZE "" CACHE STRING "address (with undefined behaviour), thread, or nothing")

include(GNUInstallDirs)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${RIFFLE_WERROR})

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
    # Designated initialisers leave members at their defaults on purpose. Fused multiply-adds would round
    # differently from one processor to the next, and a seed should replay alike on all of them.
    add_compile_options(-Wall -Wextra -Wpedantic -Wfloat-conversion -Wno-missing-field-initializers
                        -ffp-contract=off)
endif()

if(RIFFLE_SANITIZE)
    set(sanitizers_address -fsanitize=address,undefined -fno-sanitize-recover=all)
    set(sanitizers_thread -fsanitize=thread)
    if(NOT DEFINED sanitizers_${RIFFLE_SANITIZE})
        message(FATAL_ERROR "RIFFLE_SANITIZE is address or thread, not ${RIFFLE_SANITIZE}.")
    endif()
    add_compile_options(${sanitizers_${RIFFLE_SANITIZE}} -Og -g1 -fno-omit-frame-pointer)
    add_link_options(${sanitizers_${RIFFLE_SANITIZE}})
endif()

# Most of a file's compile time goes into these. Our own headers stay out, so a wrong include still fails.
set(RIFFLE_COMMON_HEADERS <algorithm> <chrono> <cmath> <functional> <map> <memory> <optional> <set> <span>
    <stop_token> <string> <variant> <vector>)

# Compiles each folder of a target as one file, or as a few if it is large, which takes less than half the time.
function(riffle_compile_by_folder target sources)
    if(CMAKE_UNITY_BUILD) # the linter groups the files its own way
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        get_filename_component(folder ${source} DIRECTORY)
        file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
        string(MAKE_C_IDENTIFIER ${folder} folder)
        math(EXPR count_${folder} "${count_${folder}} + 1")
        math(EXPR part "(${count_${folder}} - 1) / 10")
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder}_${part})
    endforeach()
endfunction()

find_package(Threads REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(absl REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
add_subdirectory(core)

if(RIFFLE_APP)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts)
    add_subdirectory(widgets)
    add_subdirectory(app)
    add_subdirectory(resources/package)
endif()

if(RIFFLE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
