// Moved.
#pragma once

#include "common/interrupts.hpp"
