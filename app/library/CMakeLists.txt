# The installed library. It is shared and hides the layers within it, so its users need none of their headers or
# development packages, and the layers stay free to change.
add_library(riffle_library OBJECT summariser.cpp table_summariser.cpp given_rows.cpp)
target_include_directories(riffle_library PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(riffle_library PUBLIC riffle_commands)

add_library(riffle_core SHARED)
add_library(riffle::core ALIAS riffle_core)
target_include_directories(riffle_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(riffle_core PRIVATE riffle_library)
target_compile_features(riffle_core PUBLIC cxx_std_20)
# Programs linked against 0.1 look for libriffle_core.so.0.1, and every later release must serve them.
set_target_properties(riffle_core PROPERTIES EXPORT_NAME core VERSION ${PROJECT_VERSION} SOVERSION 0.1)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/riffle)
install(TARGETS riffle_core EXPORT riffle INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY riffle TYPE INCLUDE)
install(EXPORT riffle NAMESPACE riffle:: FILE riffle-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(riffle-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/riffle-config-version.cmake DESTINATION ${package_folder})
