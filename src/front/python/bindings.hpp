// The parts of the module `freeboard._core`. The package in python/freeboard gives them their Python form.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <string>

#include "freeboard/core/table.hpp"

namespace freeboard::inline front {

namespace py = pybind11;

void bind_studies(py::module_& module);
void bind_stores(py::module_& module);
void bind_fits(py::module_& module);
void bind_reliability(py::module_& module);

/// A file may hold any bytes, and a message may quote them.
py::str as_text(std::string_view bytes);

/// For each column: its name, its units, its description, and an array of numbers or a list of texts.
py::list as_columns(const Table& table);

}  // namespace freeboard::inline front
