# The package riffle, in python/ of the build folder. Its one library holds the whole engine.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/riffle)
Python3_add_library(riffle_python MODULE WITH_SOABI engine.cpp)
set_target_properties(riffle_python PROPERTIES OUTPUT_NAME _engine LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(riffle_python PRIVATE riffle_library pybind11::headers)

file(GLOB files CONFIGURE_DEPENDS riffle/*.py riffle/*.pyi riffle/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(file ${files})
    configure_file(${file} ${package} COPYONLY)
endforeach()
