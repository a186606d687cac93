"Nemo's multivariate rings, polynomials and matrices, over GF(p) and QQ."
module SyzkitNemoExt

import Nemo
import Syzkit

function plain(value::Nemo.RingElem)::Union{BigInt,Rational{BigInt}}
    value isa Nemo.QQFieldElem ? Rational{BigInt}(value) : BigInt(Nemo.lift(Nemo.ZZ, value))
end

function Syzkit.Ring(ring::Nemo.MPolyRing)
    field = Nemo.base_ring(ring)
    prime = BigInt(Nemo.characteristic(field))
    (field isa Nemo.QQField || Nemo.order(field) == prime) || throw(ArgumentError("the field must be GF(p) or QQ"))
    Syzkit.Ring(prime, ["x$j" for j in 1:Nemo.nvars(ring)]; order=String(Nemo.internal_ordering(ring)))
end

function Syzkit.PolyMatrix(matrix::Nemo.MatElem{<:Nemo.MPolyRingElem})
    ring, rows, cols = Nemo.base_ring(matrix), 1:Nemo.nrows(matrix), 1:Nemo.ncols(matrix)
    entries = [matrix[i, j] for i in rows for j in cols]
    exponents = Int[e for entry in entries for vector in Nemo.exponent_vectors(entry) for e in vector]
    coefficients = Rational{BigInt}[plain(c) for entry in entries for c in Nemo.coefficients(entry)]
    counts = Int[length(matrix[i, j]) for i in rows, j in cols]
    Syzkit.PolyMatrix(Syzkit.Ring(ring), counts, reshape(exponents, Nemo.nvars(ring), :), coefficients)
end

function Nemo.matrix(ring::Nemo.MPolyRing, matrix::Syzkit.PolyMatrix)
    counts, exponents, coefficients = Syzkit.terms(matrix)
    field, out, term = Nemo.base_ring(ring), Nemo.zero_matrix(ring, size(counts)...), 0
    for i in axes(counts, 1), j in axes(counts, 2)
        builder = Nemo.MPolyBuildCtx(ring)
        for _ in 1:counts[i, j]
            term += 1
            Nemo.push_term!(builder, field(coefficients[term]), exponents[:, term])
        end
        out[i, j] = Nemo.finish(builder)
    end
    out
end

function Syzkit.ideal_of_points(ring::Nemo.MPolyRing, points::Vector{<:Vector}; options...)
    all(point -> length(point) == Nemo.nvars(ring), points) || throw(DimensionMismatch("a coordinate for each variable"))
    coordinates = Rational{BigInt}[plain(Nemo.base_ring(ring)(x)) for point in points for x in point]
    basis = Syzkit.ideal_of_points(Syzkit.Ring(ring), reshape(coordinates, Nemo.nvars(ring), :); options...)
    rows = Nemo.matrix(ring, Syzkit.elements(basis))
    [rows[i, 1] for i in 1:Nemo.nrows(rows)]
end

end
