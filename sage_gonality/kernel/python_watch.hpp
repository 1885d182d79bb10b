// Runs a computation without the GIL, yet open to Ctrl-C, alarm() and timeouts.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "watch.hpp"

namespace gonality {

// Returns compute(watch). Whatever a signal handler or `poll` raises ends it.
template <class Compute>
auto watched(const pybind11::function& poll, Compute compute) {
  Watch watch([&poll] {
    pybind11::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
    poll();
  });
  pybind11::gil_scoped_release no_gil;
  return compute(watch);
}

}  // namespace gonality
