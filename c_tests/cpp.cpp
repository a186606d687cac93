// syzkit.hpp: ranges, exceptions, and objects that outlive what they came from.
#include "check.h"

#include <syzkit.hpp>

using namespace syzkit;

template <class Work> static syz_status status_of(Work work) {
  try {
    work();
  } catch (const Error &error) {
    return *error.what() ? error.status() : SYZ_OK;
  }
  return SYZ_OK;
}

int main() {
  const Ring ring(101, {"x", "y"}, "lex");
  const Basis basis = Problem(ring).add_points({0, 0, 1, 2}).solve(Options().threads(2));
  std::string seen;
  for (const Matrix &element : basis)
    for (const Term &term : element.terms())
      seen += std::to_string(term.coefficient) + ":" + std::to_string(term.exponents[0]) + std::to_string(term.exponents[1]) + " ";
  CHECK(seen == "1:02 99:01 1:10 50:01 ");
  CHECK(basis.staircase().standard()[1].exponents[1] == 1 && basis.staircase().leading().size() == 2);
  CHECK(Basis::from_bytes(basis.bytes()).str() == basis.matrix().str());
  CHECK(basis.normal_forms(Matrix::parse(ring, "y^3")).str() == "4*y\n");
  CHECK(basis.extend(Problem(ring).add_points({5, 5})).dimension() == 3);
  CHECK((basis.multiplication_matrix(1).words() == std::vector<uint64_t>{0, 1, 0, 2}));

  CHECK(status_of([] { Ring(100, {"x"}); }) == SYZ_ERROR_NOT_PRIME);
  CHECK(status_of([&] { basis[2]; }) == SYZ_ERROR_INVALID_ARGUMENT);
  const Cancel cancel;
  cancel.request();
  CHECK(status_of([&] { Problem(ring).solve(Options().cancel(cancel)); }) == SYZ_ERROR_CANCELLED);
  try {
    Problem(ring).solve(Options().progress([](double) -> bool { throw 7; }));
    CHECK(false);
  } catch (int thrown) {
    CHECK(thrown == 7);
  }

  const Problem rational = Problem::parse("prime: 0\nvariables: x\npoints: -2/3");
  Lift lift;
  CHECK(!lift.finish(rational) && lift.add(rational.reduce(2305843009213693951).solve()));
  const auto terms = lift.finish(rational).value()[0].terms();
  CHECK(terms.size() == 2 && terms[0].fraction == "1" && terms[1].fraction == "2/3");
}
