using Syzkit
using Test
import Nemo

@testset "points" begin
    ring = Ring(101, ["x", "y"])
    basis = ideal_of_points(ring, [0 1; 0 0])
    @test string(basis) == "y\nx^2 + 100*x\n"
    @test (length(basis), dimension(basis)) == (2, 2)
    @test terms(elements(basis)) == (reshape([1, 2], 2, 1), [0 2 1; 1 0 0], UInt64[1, 1, 100])
    @test string(normal_forms(basis, PolyMatrix(ring, "x^5 + y"))) == "x\n"
end

@testset "approximants over Q" begin
    problem = add_modulo!(Problem(PolyMatrix(Ring(0, ["x"]), "1 + x/2\n-1")), [2])
    rows = elements(solve(set_order!(problem, :pot)))
    @test string(rows) == "[x^2, 0]\n[-1/2*x + 1, 1]\n"
    @test terms(rows)[3] == [1, -1 // 2, 1, 1]
end

@testset "errors" begin
    @test_throws SyzkitError Ring(100, ["x"])
    @test_throws SyzkitError solve(Problem("prime: 7\nvariables: x\npoints: 1"); algorithm=:pade)
    @test_throws DimensionMismatch ideal_of_points(Ring(7, ["x", "y"]), [1 2 3])
end

@testset "Nemo" begin
    for field in (Nemo.GF(101), Nemo.QQ)
        ring, (x, y) = Nemo.polynomial_ring(field, ["x", "y"]; internal_ordering=:degrevlex)
        @test ideal_of_points(ring, [[0, 0], [1, 0]]) == [y, x^2 - x]
        matrix = Nemo.matrix(ring, [x + 1 y; 3 * x * y ring(0)])
        @test Nemo.matrix(ring, PolyMatrix(matrix)) == matrix
    end
end
