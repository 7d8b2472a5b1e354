// riffle._engine: TableSummariser for Python. Arrays come through the buffer protocol, so the module suits
// every version of NumPy.
#include "app/library/given_rows.h"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <future>

namespace riffle {
namespace {

namespace py = pybind11;
using Engine = TableSummariser;
using Options = std::vector<std::pair<std::string, Summariser::Parameter>>;

/// Rows, and a hold on the buffers that they view.
struct ViewedRows {
    ViewedRows() = default;
    ViewedRows(const ViewedRows&) = delete;
    ViewedRows& operator=(const ViewedRows&) = delete;

    Engine::Rows rows = std::vector<Engine::Column>();
    std::vector<py::buffer_info> buffers;

    template <class Real>
    std::span<const Real> view(const py::buffer& buffer) {
        const py::buffer_info& info = buffers.emplace_back(buffer.request());
        if (info.format != py::format_descriptor<Real>::format() ||
            PyBuffer_IsContiguous(info.view(), 'C') == 0)
            throw py::type_error("The engine takes contiguous arrays of float32 or float64.");
        return {static_cast<const Real*>(info.ptr), static_cast<std::size_t>(info.size)};
    }
    void add(Engine::Column column) {
        std::get<std::vector<Engine::Column>>(rows).push_back(std::move(column));
    }
};

bool holdsFloats(const py::buffer& buffer) {
    return buffer.request().itemsize == sizeof(float);
}

Engine::Settings settingsOf(const Options& options) {
    return {.options = {options.begin(), options.end()}};
}

/// Works on another thread, so that this one, which lets go of the GIL, can notice Ctrl+C.
template <class Work>
auto interruptibly(Engine& engine, const Work& work) {
    engine.resume();
    auto result = std::async(std::launch::async, work);
    for (bool interrupted = false;;) {
        {
            const py::gil_scoped_release release;
            if (interrupted) result.wait();
            if (!interrupted && result.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready)
                break;
        }
        if (interrupted) throw py::error_already_set();
        interrupted = PyErr_CheckSignals() != 0;
        if (interrupted) engine.stop();
    }
    return result.get();
}

void bindRows(py::module_& module) {
    py::class_<ViewedRows>(module, "Rows")
        .def(py::init())
        .def("set_file", [](ViewedRows& self, const std::string& path) { self.rows = Engine::File{path}; })
        .def("set_matrix",
             [](ViewedRows& self, const py::buffer& values, std::size_t columns) {
                 if (holdsFloats(values))
                     self.rows = Engine::Matrix<float>{self.view<float>(values), columns};
                 else
                     self.rows = Engine::Matrix<double>{self.view<double>(values), columns};
             })
        .def("add_numbers",
             [](ViewedRows& self, const std::string& name, const py::buffer& values) {
                 if (holdsFloats(values))
                     self.add({name, self.view<float>(values)});
                 else
                     self.add({name, self.view<double>(values)});
             })
        .def("add_times",
             [](ViewedRows& self, const std::string& name, const py::buffer& seconds) {
                 self.add({name, Engine::Column::Times{self.view<double>(seconds)}});
             })
        .def("add_strings",
             [](ViewedRows& self, const std::string& name, std::vector<std::string> texts) {
                 self.add({name, std::move(texts)});
             })
        .def("add_prose", [](ViewedRows& self, const std::string& name, std::vector<std::string> texts) {
            self.add({name, Engine::Column::Prose{std::move(texts)}});
        });
}

void bindResults(py::module_& module) {
    py::class_<Engine::Card>(module, "Card")
        .def_readonly("index", &Engine::Card::index)
        .def_readonly("name", &Engine::Card::name)
        .def_readonly("size", &Engine::Card::size)
        .def_readonly("share", &Engine::Card::share)
        .def_readonly("example_index", &Engine::Card::exampleIndex)
        .def_readonly("example", &Engine::Card::example)
        .def_readonly("profile", &Engine::Card::profile)
        .def_readonly("cells", &Engine::Card::cells);
    py::class_<Engine::Result>(module, "Result")
        .def_readonly("cards", &Engine::Result::cards)
        .def_property_readonly("groups",
                               [](const Engine::Result& result) {
                                   return py::bytearray(reinterpret_cast<const char*>(result.groups.data()),
                                                        result.groups.size() * sizeof(std::int32_t));
                               })
        .def_readonly("first_row", &Engine::Result::firstRow)
        .def_readonly("unusual", &Engine::Result::unusual)
        .def_readonly("columns", &Engine::Result::columns)
        .def_readonly("about", &Engine::Result::about)
        .def_readonly("headline", &Engine::Result::headline)
        .def_readonly("value", &Engine::Result::value)
        .def_readonly("value_name", &Engine::Result::valueName)
        .def_readonly("warnings", &Engine::Result::warnings);
}

template <auto method>
auto callWithRows(Engine& engine, const ViewedRows& given) {
    return interruptibly(engine, [&] { return (engine.*method)(given.rows); });
}

} // namespace
} // namespace riffle

PYBIND11_MODULE(_engine, module) {
    using namespace riffle;
    bindRows(module);
    bindResults(module);
    py::class_<Engine>(module, "Engine")
        .def(py::init([](const Options& options) { return Engine(settingsOf(options)); }))
        .def("summarise", callWithRows<&Engine::summarise>)
        .def("run", callWithRows<&Engine::runAsJson>)
        .def("sweep", callWithRows<&Engine::sweepAsJson>)
        .def("add", callWithRows<&Engine::add>)
        .def("summary",
             [](Engine& engine) { return interruptibly(engine, [&] { return engine.summary(); }); });
    module.def("arguments", [](const Options& options) {
        const Engine checked(settingsOf(options));
        return optionsFor(settingsOf(options));
    });
    module.def("version", version);
}
