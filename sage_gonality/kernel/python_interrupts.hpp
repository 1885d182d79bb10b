// Moved.
#pragma once

#include "common/python_interrupts.hpp"
