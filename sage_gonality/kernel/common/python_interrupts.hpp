// Runs a computation without the GIL, yet open to Ctrl-C, alarm() and timeouts.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "interrupts.hpp"

namespace gonality {

// Returns compute(interrupts). Whatever a signal handler or `poll` raises ends it.
template <class Compute>
auto interruptibly(const pybind11::function& poll, Compute compute) {
  Interrupts interrupts([&poll] {
    pybind11::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
    poll();
  });
  pybind11::gil_scoped_release no_gil;
  return compute(interrupts);
}

}  // namespace gonality
