# A project of its own, which tests/fuzz/run builds: it needs clang, and only the readers.
cmake_minimum_required(VERSION 3.22)
project(riffle_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(ICU REQUIRED COMPONENTS uc i18n)
foreach(package ZLIB pugixml fmt absl nlohmann_json)
    find_package(${package} REQUIRED)
endforeach()

set(root ${PROJECT_SOURCE_DIR}/../..)
set(data ${root}/core/data)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${data}/readers/*.cpp ${data}/table/*.cpp ${data}/roles/*.cpp)
file(GLOB base CONFIGURE_DEPENDS ${root}/core/base/*.cpp)
add_executable(riffle_fuzz targets.cpp ${sources} ${base} ${data}/live/live_text.cpp ${root}/core/base/platform/posix.cpp
                           ${root}/core/base/platform/control_groups.cpp)
target_include_directories(riffle_fuzz PRIVATE ${root})
# The library's assertions catch an index that is past a view's end but still inside its buffer.
target_compile_definitions(riffle_fuzz PRIVATE _GLIBCXX_ASSERTIONS)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(riffle_fuzz PRIVATE -O1 -gline-tables-only ${sanitizers})
target_link_options(riffle_fuzz PRIVATE ${sanitizers})
target_link_libraries(riffle_fuzz PRIVATE fmt::fmt ICU::uc ICU::i18n absl::time absl::strings absl::flat_hash_map
                      absl::flat_hash_set csv zip archive thrift snappy zstd lz4 brotlidec
                      ZLIB::ZLIB pugixml::pugixml nlohmann_json::nlohmann_json)
