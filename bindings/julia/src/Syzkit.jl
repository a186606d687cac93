"""
Gröbner bases of syzygy modules in finite dimension. Indices count from 1.

The library is `libsyzkit` on the loader's path, or the file that `SYZKIT_LIBRARY` names when the
package is precompiled. Every C function is there as `Syzkit.syz_…`.
"""
module Syzkit

export Ring, PolyMatrix, Problem, Basis, SyzkitError
export add_points!, add_modulo!, set_order!, solve, elements, terms, dimension, normal_forms, ideal_of_points

const libsyzkit = get(ENV, "SYZKIT_LIBRARY", "libsyzkit")

include("library.jl")
include("handles.jl")
include("problems.jl")

end
