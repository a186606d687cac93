// A Singular dynamic module: `idealOfPoints` and `syzygiesModulo`, in the current ring and order.
#include <Singular/libsingular.h>

#include <syzkit.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace {

using Numbers = syzkit::Numbers;

struct Order {
  std::string text;
  syzkit::Position position = syzkit::Position::Top;
};

// Singular's blocks have the names that syzkit reads. `C` is e_1 < e_2 < ..., and `c` the reverse.
Order current_order() {
  Order order;
  for (int block = 0; currRing->order[block] != ringorder_no; ++block) {
    const rRingOrder_t kind = currRing->order[block];
    if (kind == ringorder_C || kind == ringorder_c) {
      if (block > 0 && currRing->order[block + 1] != ringorder_no)
        throw std::invalid_argument("the ordering of components must come first or last");
      order.position = static_cast<syzkit::Position>((block == 0 ? 1 : 0) + (kind == ringorder_c ? 2 : 0));
      continue;
    }
    const int size = currRing->block1[block] - currRing->block0[block] + 1;
    const int *weights = currRing->wvhdl[block];
    order.text += std::string(rSimpleOrdStr(kind)) + "(" + (weights ? "" : std::to_string(size));
    for (int i = 0; weights && i < (kind == ringorder_M ? size * size : size); ++i) order.text += std::to_string(weights[i]) + " ";
    order.text += ") ";
  }
  return order;
}

syzkit::Ring current_ring() {
  if (!currRing || !(rField_is_Zp(currRing) || rField_is_Q(currRing)) || currRing->qideal || rIsNCRing(currRing))
    throw std::invalid_argument("the current ring must be a polynomial ring over Q or Z/p");
  std::vector<std::string> names;
  for (int j = 1; j <= rVar(currRing); ++j) names.push_back("x" + std::to_string(j));
  return {static_cast<uint64_t>(rChar(currRing)), names, current_order().text};
}

void append(std::string &lines, number value) {
  StringSetS("");
  n_WriteLong(value, currRing->cf);
  char *text = StringEndS();
  lines.append(text).append("\n");
  omFree(text);
}

// A row for each generator. A polynomial has component 0, and counts as component 1.
syzkit::Matrix to_matrix(const syzkit::Ring &ring, ideal generators, size_t cols) {
  const size_t rows = static_cast<size_t>(IDELEMS(generators));
  std::vector<size_t> counts(rows * cols);
  std::vector<uint32_t> exponents;
  std::string coefficients;
  for (size_t entry = 0; entry < counts.size(); ++entry) {
    for (poly term = generators->m[entry / cols]; term; pIter(term)) {
      if (std::max<size_t>(p_GetComp(term, currRing), 1) != entry % cols + 1) continue;
      ++counts[entry];
      for (int j = 1; j <= rVar(currRing); ++j)
        exponents.push_back(static_cast<uint32_t>(std::min<long>(p_GetExp(term, j, currRing), UINT32_MAX)));
      append(coefficients, pGetCoeff(term));
    }
  }
  return {ring, rows, cols, counts, exponents, Numbers::parse(ring, coefficients)};
}

number to_number(const syzkit::Term &term) {
  if (term.fraction.empty()) return n_Init(static_cast<long>(term.coefficient), currRing->cf);
  const bool negative = term.fraction[0] == '-';
  number value;
  n_Read(term.fraction.c_str() + negative, &value, currRing->cf);
  return negative ? n_InpNeg(value, currRing->cf) : value;
}

void set_result(leftv result, const syzkit::Basis &basis, bool as_module) {
  for (const auto &monomial : basis.staircase().leading())
    if (*std::max_element(monomial.exponents.begin(), monomial.exponents.end()) > currRing->bitmask)
      throw std::invalid_argument("the exponents of the basis pass the bound of the current ring; raise it with L(...)");
  const syzkit::Matrix elements = basis.matrix();
  const auto [rows, cols] = elements.shape();
  const auto terms = elements.terms();
  ideal out = idInit(static_cast<int>(rows), static_cast<int>(cols));
  for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
    poly next = p_NSet(to_number(*term), currRing);
    for (int j = 1; j <= rVar(currRing); ++j) p_SetExp(next, j, term->exponents[j - 1], currRing);
    p_SetComp(next, as_module ? term->column + 1 : 0, currRing);
    p_Setm(next, currRing);
    pNext(next) = out->m[term->row];
    out->m[term->row] = next;
  }
  for (size_t row = 0; row < rows; ++row) out->m[row] = p_SortMerge(out->m[row], currRing);
  result->rtyp = as_module ? MODUL_CMD : IDEAL_CMD;
  result->data = out;
  setFlag(result, FLAG_STD);
}

// Singular's handler of Ctrl-C sets this flag.
syzkit::Basis solve(const syzkit::Problem &problem) {
  return problem.solve(syzkit::Options().progress([](double) { return siCntrlc == 0; }));
}

void ideal_of_points(leftv result, leftv arguments) {
  const leftv more = arguments ? arguments->next : nullptr;
  if (!arguments || arguments->Typ() != MATRIX_CMD || (more && (more->Typ() != INTVEC_CMD || more->next)))
    throw std::invalid_argument("usage: idealOfPoints(matrix points [, intvec multiplicities])");
  const syzkit::Ring ring = current_ring();
  const matrix points = static_cast<matrix>(arguments->Data());
  intvec *multiplicities = more ? static_cast<intvec *>(more->Data()) : nullptr;
  if (MATCOLS(points) != rVar(currRing) || (more && multiplicities->length() != MATROWS(points)))
    throw std::invalid_argument("each point needs a row with a coordinate for each variable, and one multiplicity");
  syzkit::Problem problem(ring);
  for (int i = 1; i <= MATROWS(points); ++i) {
    std::string coordinates;
    for (int j = 1; j <= MATCOLS(points); ++j) {
      const poly entry = MATELEM(points, i, j);
      if (!p_IsConstant(entry, currRing)) throw std::invalid_argument("a coordinate is not a number");
      entry ? append(coordinates, pGetCoeff(entry)) : void(coordinates += "0\n");
    }
    const int multiplicity = more ? (*multiplicities)[i - 1] : 1;
    if (multiplicity < 0) throw std::invalid_argument("a multiplicity is negative");
    problem.add_point_numbers(Numbers::parse(ring, coordinates), syzkit::Ideal::degree(static_cast<uint32_t>(multiplicity)));
  }
  set_result(result, solve(problem), false);
}

void syzygies_modulo(leftv result, leftv arguments) {
  const auto is_list = [](leftv argument) { return argument && (argument->Typ() == IDEAL_CMD || argument->Typ() == MODUL_CMD); };
  if (!is_list(arguments) || !is_list(arguments->next) || arguments->next->next)
    throw std::invalid_argument("usage: syzygiesModulo(ideal or module F, ideal or module N)");
  const syzkit::Ring ring = current_ring();
  const ideal generators = static_cast<ideal>(arguments->Data()), given = static_cast<ideal>(arguments->next->Data());
  const size_t cols = static_cast<size_t>(std::max({1L, id_RankFreeModule(generators, currRing), id_RankFreeModule(given, currRing)}));
  const auto release = [](ideal unused) { id_Delete(&unused, currRing); };
  const std::unique_ptr<sip_sideal, decltype(release)> standard(
      hasFlag(arguments->next, FLAG_STD) ? id_Copy(given, currRing) : kStd(given, nullptr, testHomog, nullptr), release);
  const syzkit::Position position = current_order().position;
  auto problem = syzkit::Problem::from_basis(to_matrix(ring, generators, cols), to_matrix(ring, standard.get(), cols), position);
  set_result(result, solve(problem.set_order(position)), true);
}

template <void (*Command)(leftv, leftv)> BOOLEAN guarded(leftv result, leftv arguments) {
  try {
    Command(result, arguments);
    return FALSE;
  } catch (const std::exception &error) {
    Werror("syzkit: %s", error.what());
    return TRUE;
  }
}

}  // namespace

extern "C" int mod_init(SModulFunctions *functions) {
  functions->iiAddCproc("syzkit.so", "idealOfPoints", FALSE, guarded<ideal_of_points>);
  functions->iiAddCproc("syzkit.so", "syzygiesModulo", FALSE, guarded<syzygies_modulo>);
  return MAX_TOK;
}
