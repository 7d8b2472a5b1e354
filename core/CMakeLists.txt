find_package(ICU REQUIRED COMPONENTS uc i18n)
find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
# libzip's own CMake package insists on its command-line tools.
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)
find_path(CSV_INCLUDE_DIR csv.h REQUIRED)
find_library(CSV_LIBRARY csv REQUIRED)
find_path(STEMMER_INCLUDE_DIR libstemmer.h REQUIRED)
find_library(STEMMER_LIBRARY stemmer REQUIRED)

if(WIN32)
    set(other_platform posix)
else()
    set(other_platform windows)
endif()

# A layer sees its own headers and those of the layers it links, so an include that points upwards fails.
function(riffle_layer name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/platform/${other_platform}\\.cpp$")
    add_library(riffle_${name} STATIC ${sources})
    target_include_directories(riffle_${name} PUBLIC ${name})
    target_link_libraries(riffle_${name} PRIVATE fmt::fmt ${ARGN})
endfunction()

riffle_layer(base PUBLIC Threads::Threads)
riffle_layer(data PRIVATE Eigen3::Eigen ICU::uc ICU::i18n absl::time absl::strings absl::flat_hash_map
             absl::flat_hash_set ${CSV_LIBRARY} ${STEMMER_LIBRARY} ${ZIP_LIBRARY} ZLIB::ZLIB pugixml::pugixml
             nlohmann_json::nlohmann_json PUBLIC riffle_base)
target_include_directories(riffle_data SYSTEM PRIVATE ${CSV_INCLUDE_DIR} ${STEMMER_INCLUDE_DIR} ${ZIP_INCLUDE_DIR})
riffle_layer(stream PUBLIC riffle_data)
riffle_layer(objectives PUBLIC riffle_stream PRIVATE Eigen3::Eigen absl::flat_hash_set)
riffle_layer(algorithms PUBLIC riffle_objectives PRIVATE absl::flat_hash_map)
riffle_layer(estimators PUBLIC riffle_algorithms PRIVATE Eigen3::Eigen)
riffle_layer(replay PUBLIC riffle_estimators PRIVATE Eigen3::Eigen)
riffle_layer(browse PUBLIC riffle_replay PRIVATE Eigen3::Eigen)

add_subdirectory(api)
