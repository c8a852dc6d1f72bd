#pragma once

#include <functional>

namespace freeboard {

using Function = std::function<double(double)>;

/// A root between two points where `f` differs in sign, to about 1e-14 of its size.
/// Throws NumericalError if the signs do not differ.
double find_root(const Function& f, double low, double high);

}  // namespace freeboard
