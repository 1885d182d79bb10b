// Moved.
#pragma once

#include "common/stack_guard.hpp"
