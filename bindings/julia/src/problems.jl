# Rings, matrices, problems and bases, from and to plain arrays.

const Scalar = Union{Integer,Rational}
const POSITIONS = (:top, :pot, :top_descending, :pot_descending)

"The ring modulo `prime`, or over Q for 0. `order` is written as in a problem file."
function Ring(prime::Integer, names::Vector{String}; order::String="degrevlex")
    GC.@preserve names create(Ring, syz_ring_new, prime, length(names), pointer.(names), order)
end

ring(matrix::PolyMatrix)::Ring = create(Ring, syz_matrix_get_ring, matrix)
ring(problem::Problem)::Ring = ring(create(PolyMatrix, syz_problem_get_matrix, problem))

function prime_and_variables(own::Ring)::Tuple{UInt64,Int}
    prime, variables = Ref{UInt64}(), Ref{Csize_t}()
    check(syz_ring_get_size(own, prime, variables))
    prime[], variables[]
end

numbers(own::Ring, values::Array{UInt64})::Numbers = create(Numbers, syz_numbers_from_u64, own, values, length(values))
numbers(own::Ring, values::Array{Int64})::Numbers = create(Numbers, syz_numbers_from_i64, own, values, length(values))

function numbers(own::Ring, values::Array{<:Scalar})::Numbers
    lines = join((string(big(numerator(value)), "/", big(denominator(value))) for value in values), "\n")
    create(Numbers, syz_numbers_parse, own, lines, sizeof(lines))
end

"Reads a matrix: a row a line."
PolyMatrix(own::Ring, source::String) = create(PolyMatrix, syz_matrix_parse, own, source, sizeof(source))

"From the arrays that `terms` returns."
function PolyMatrix(own::Ring, counts::Matrix{<:Integer}, exponents::Matrix{<:Integer}, coefficients::Vector{<:Scalar})
    create(PolyMatrix, syz_matrix_from_numbers, own, size(counts)..., Csize_t.(permutedims(counts)), length(counts),
        UInt32.(exponents), length(exponents), numbers(own, coefficients))
end

"The number of terms of each entry; then, for the terms row by row, a column of exponents and a coefficient."
function terms(matrix::PolyMatrix)
    rows, cols, count = Ref{Csize_t}(), Ref{Csize_t}(), Ref{Csize_t}()
    check(syz_matrix_get_size(matrix, rows, cols, count))
    prime, variables = prime_and_variables(ring(matrix))
    counts, exponents = zeros(Csize_t, Int(cols[]), Int(rows[])), zeros(UInt32, variables, Int(count[]))
    check(syz_matrix_get_terms(matrix, counts, length(counts), exponents, length(exponents), C_NULL, 0))
    values = create(Numbers, syz_matrix_get_coefficients, matrix)
    if prime == 0
        fraction(line) = foldl(//, parse.(BigInt, split(line, '/'))) // 1
        coefficients = Rational{BigInt}[fraction(line) for line in split(text(syz_numbers_to_text, values))]
    else
        coefficients = zeros(UInt64, Int(count[]))
        check(syz_numbers_get_u64(values, coefficients, length(coefficients)))
    end
    Int.(permutedims(counts)), Int.(exponents), coefficients
end

"The problem for an ideal, for a matrix F, or in the text of a problem file."
Problem(own::Ring) = create(Problem, syz_problem_new, own, C_NULL)
Problem(matrix::PolyMatrix) = create(Problem, syz_problem_new, ring(matrix), matrix)
Problem(source::String) = create(Problem, syz_problem_parse, source, sizeof(source), C_NULL)

column_number(column::Nothing)::Int = SYZ_ALL_COLUMNS
column_number(column::Integer)::Int = column >= 1 ? column - 1 : throw(ArgumentError("columns count from 1"))

"Asks that a column of p*F, or all, vanish at each column of `points`."
function add_points!(problem::Problem, points::Matrix{<:Scalar}; multiplicity::Integer=1, column=nothing)::Problem
    size(points, 1) == prime_and_variables(ring(problem))[2] || throw(DimensionMismatch("a point is a column"))
    ideal = create(Ideal, syz_ideal_from_degree, multiplicity)
    check(syz_problem_add_point_numbers(problem, column_number(column), numbers(ring(problem), points), ideal))
    problem
end

"Asks that a column of p*F, or all, be zero modulo these powers of the variables."
function add_modulo!(problem::Problem, powers::Vector{<:Integer}; column=nothing)::Problem
    ideal = create(Ideal, syz_ideal_from_powers, ring(problem), UInt32.(powers), length(powers))
    check(syz_problem_add_modulo(problem, column_number(column), ideal))
    problem
end

function set_order!(problem::Problem, position::Symbol=:top; shifts::Vector{<:Integer}=Int[])::Problem
    number = something(findfirst(==(position), POSITIONS), 0) - 1
    check(syz_problem_set_order(problem, number, Int64.(shifts), length(shifts), C_NULL, 0))
    problem
end

"The reduced Gröbner basis. Keywords: `algorithm`, `threads`, `memory_limit`."
solve(problem::Problem; options...)::Basis = create_long(Basis, syz_problem_solve, problem; options...)

function sizes(basis::Basis)::Tuple{Int,Int}
    count, quotient = Ref{Csize_t}(), Ref{Csize_t}()
    check(syz_basis_get_size(basis, count, quotient))
    count[], quotient[]
end

Base.length(basis::Basis) = sizes(basis)[1]
dimension(basis::Basis)::Int = sizes(basis)[2]
elements(basis::Basis)::PolyMatrix = create(PolyMatrix, syz_basis_get_elements, basis, 0, length(basis))

function normal_forms(basis::Basis, rows::PolyMatrix; options...)::PolyMatrix
    create_long(PolyMatrix, syz_basis_normal_forms, basis, rows; options...)
end

"The reduced basis of the ideal of the columns of `points`. With Nemo it also takes a Nemo ring."
function ideal_of_points(own::Ring, points::Matrix{<:Scalar}; multiplicity::Integer=1, options...)::Basis
    solve(add_points!(Problem(own), points; multiplicity); options...)
end

Base.print(io::IO, basis::Basis) = print(io, text(syz_basis_to_text, basis, SYZ_FORMAT_TEXT))
Base.print(io::IO, matrix::PolyMatrix) = print(io, text(syz_matrix_to_text, matrix))
Base.show(io::IO, ::MIME"text/plain", handle::Union{Basis,PolyMatrix}) = print(io, handle)
