# A project of its own, which tests/fuzz/run builds: it needs clang, and only the readers.
cmake_minimum_required(VERSION 3.22)
project(riffle_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(ICU REQUIRED COMPONENTS uc i18n)
foreach(package ZLIB pugixml fmt absl nlohmann_json)
    find_package(${package} REQUIRED)
endforeach()

set(data ${PROJECT_SOURCE_DIR}/../../core/data)
file(GLOB sources CONFIGURE_DEPENDS ${data}/readers/*.cpp)
foreach(name cell_values column_names column_typing date_columns live_text names phrases read_options
             read_table role_guessing roles table tokens written_values)
    list(APPEND sources ${data}/${name}.cpp)
endforeach()

add_executable(riffle_fuzz targets.cpp ${sources} ${data}/../base/platform/posix.cpp
                           ${data}/../base/platform/control_groups.cpp)
target_include_directories(riffle_fuzz PRIVATE ${data} ${data}/../base)
# The library's assertions catch an index that is past a view's end but still inside its buffer.
target_compile_definitions(riffle_fuzz PRIVATE _GLIBCXX_ASSERTIONS)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(riffle_fuzz PRIVATE -O1 -gline-tables-only ${sanitizers})
target_link_options(riffle_fuzz PRIVATE ${sanitizers})
target_link_libraries(riffle_fuzz PRIVATE fmt::fmt ICU::uc ICU::i18n absl::time absl::strings absl::flat_hash_map
                      absl::flat_hash_set csv zip ZLIB::ZLIB pugixml::pugixml nlohmann_json::nlohmann_json)
