cmake_minimum_required(VERSION 3.22)
project(riffle VERSION 0.2.0 DESCRIPTION "Watch streaming algorithms summarise a dataset" LANGUAGES CXX)

option(RIFFLE_APP "Build with Qt; without it, riffle has no window and draws nothing" ON)
option(RIFFLE_TESTS "Build the tests and benchmarks" OFF)
option(RIFFLE_PYTHON_MODULE "Build the Python module, into python/ in the build folder" OFF)
option(RIFFLE_WERROR "Treat compiler warnings as errors" OFF)
set(RIFFLE_SANITIZE "" CACHE STRING "address (with undefined behaviour), thread, or nothing")
set(RIFFLE_FILES_AT_ONCE 45 CACHE STRING "How many sources are compiled as one; fewer make an edit rebuild sooner")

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
    # differently from one processor to the next, and a seed should replay alike on all of them. Without errno, a
    # loop of square roots can be vectorised.
    add_compile_options(-Wall -Wextra -Wpedantic -Wfloat-conversion -Wno-missing-field-initializers
                        -ffp-contract=off -fno-math-errno)
endif()

# Before version 20, libc++ keeps std::stop_token and std::jthread behind a flag.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__cpp_lib_jthread version RIFFLE_HAS_JTHREAD)
if(NOT RIFFLE_HAS_JTHREAD AND CMAKE_CXX_COMPILER_ID MATCHES Clang)
    add_compile_options(-fexperimental-library)
    add_link_options(-fexperimental-library)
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

# Most of a file's compile time goes into headers and their templates, so many files at once take far less.
option(CMAKE_UNITY_BUILD "Compile many sources as one" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE ${RIFFLE_FILES_AT_ONCE})
# Lets a target compile before the libraries below it are done.
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

# Includes name their layer, as in "core/data/dataset.h". tests/scripts/layers_test.sh keeps them in one direction.
include_directories(${PROJECT_SOURCE_DIR})

find_package(Threads REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(absl REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
add_subdirectory(core)

if(RIFFLE_APP)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts)
    add_subdirectory(widgets)
endif()
add_subdirectory(app)
install(TARGETS riffle)
# These hold no numeric loops, and -O1 keeps a first build short.
foreach(target riffle_experiment riffle_io riffle_commands riffle_cli riffle_library riffle_python riffle_widgets riffle_app)
    if(TARGET ${target} AND NOT RIFFLE_SANITIZE)
        target_compile_options(${target} PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)
    endif()
endforeach()
if(RIFFLE_APP)
    add_subdirectory(resources/package)
endif()

if(RIFFLE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
