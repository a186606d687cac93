// syzkit for C++17: handles that free themselves, and exceptions. MIT OR Apache-2.0.
//
// Each call is the function of syzkit.h with the same name, and throws syzkit::Error where that
// returns a status. Copies of an object share its handle, except that Problem, Options and Lift,
// which can change, only move. `get()` gives the C handle. Const members may run concurrently.
#ifndef SYZKIT_HPP
#define SYZKIT_HPP

#include "syzkit.h"

#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace syzkit {

class Error : public std::runtime_error {
 public:
  Error(syz_status status, const char *message) : std::runtime_error(message), status_(status) {}
  /// One of the SYZ_ERROR_ codes.
  syz_status status() const noexcept { return status_; }

 private:
  syz_status status_;
};

enum class Algorithm { Auto, Iterative, Divide, Pade, Sliced, Linear };
enum class Position { Top, Pot, TopDescending, PotDescending };
enum class Format { Text, Json, Singular, Macaulay2, Sage, Magma };

namespace detail {

/// What a progress callback threw. It cannot pass through the library, so it waits here.
inline thread_local std::exception_ptr pending;

inline void check(syz_status status) {
  if (status != SYZ_OK && pending) std::rethrow_exception(std::exchange(pending, nullptr));
  pending = nullptr;
  if (status != SYZ_OK) throw Error(status, syz_last_error());
}

/// Calls a function whose last parameter is its result.
template <class Result, class Function, class... Arguments>
Result call(Function function, Arguments... arguments) {
  Result out{};
  check(function(arguments..., &out));
  return out;
}

template <class Function, class... Arguments> std::string text(Function function, Arguments... arguments) {
  const std::unique_ptr<syz_buffer, void (*)(syz_buffer *)> buffer(call<syz_buffer *>(function, arguments...),
                                                                   syz_buffer_free);
  return {syz_buffer_data(buffer.get()), syz_buffer_size(buffer.get())};
}

template <class T, void (*Free)(T *)> class Handle {
 public:
  using Raw = T;
  /// Takes over a C handle.
  explicit Handle(T *owned) : handle_(owned, Free) {}
  T *get() const noexcept { return handle_.get(); }

 private:
  std::shared_ptr<T> handle_;
};

struct MoveOnly {
  MoveOnly() = default;
  MoveOnly(MoveOnly &&) = default;
  MoveOnly &operator=(MoveOnly &&) = default;
};

template <class Class, class Function, class... Arguments> Class make(Function function, Arguments... arguments) {
  return Class(call<typename Class::Raw *>(function, arguments...));
}

/// Runs through `owner[0]`, `owner[1]` and so on.
template <class Owner, class Value> struct Iterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = Value;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = Value;
  const Owner *owner;
  size_t index;
  Value operator*() const { return (*owner)[index]; }
  Iterator &operator++() { return ++index, *this; }
  Iterator operator++(int) { return {owner, index++}; }
  bool operator==(const Iterator &other) const { return index == other.index; }
  bool operator!=(const Iterator &other) const { return index != other.index; }
};

}  // namespace detail

class Ring : public detail::Handle<syz_ring, syz_ring_free> {
 public:
  using Handle::Handle;
  Ring(uint64_t prime, const std::vector<std::string> &names, const std::string &order = "degrevlex")
      : Handle(create(prime, names, order)) {}
  uint64_t prime() const { return size().first; }
  size_t variables() const { return size().second; }
  std::string order() const { return detail::text(syz_ring_get_order, get()); }

 private:
  static syz_ring *create(uint64_t prime, const std::vector<std::string> &names, const std::string &order) {
    std::vector<const char *> pointers;
    for (const auto &name : names) pointers.push_back(name.c_str());
    return detail::call<syz_ring *>(syz_ring_new, prime, names.size(), pointers.data(), order.c_str());
  }
  std::pair<uint64_t, size_t> size() const {
    std::pair<uint64_t, size_t> both;
    detail::check(syz_ring_get_size(get(), &both.first, &both.second));
    return both;
  }
};

class Numbers : public detail::Handle<syz_numbers, syz_numbers_free> {
 public:
  using Handle::Handle;
  Numbers(const Ring &ring, const std::vector<uint64_t> &values)
      : Handle(detail::call<syz_numbers *>(syz_numbers_from_u64, ring.get(), values.data(), values.size())) {}
  static Numbers parse(const Ring &ring, std::string_view text) {
    return detail::make<Numbers>(syz_numbers_parse, ring.get(), text.data(), text.size());
  }
  size_t size() const {
    size_t count = 0;
    detail::check(syz_numbers_get_size(get(), &count, nullptr));
    return count;
  }
  std::vector<uint64_t> words() const {
    std::vector<uint64_t> values(size());
    detail::check(syz_numbers_get_u64(get(), values.data(), values.size()));
    return values;
  }
  std::string str() const { return detail::text(syz_numbers_to_text, get()); }
};

class Ideal : public detail::Handle<syz_ideal, syz_ideal_free> {
 public:
  using Handle::Handle;
  static Ideal degree(uint32_t degree) { return detail::make<Ideal>(syz_ideal_from_degree, degree); }
  static Ideal powers(const Ring &ring, const std::vector<uint32_t> &powers) {
    return detail::make<Ideal>(syz_ideal_from_powers, ring.get(), powers.data(), powers.size());
  }
  static Ideal generated(const Ring &ring, const std::vector<uint32_t> &exponents) {
    return detail::make<Ideal>(syz_ideal_from_generators, ring.get(), exponents.data(), exponents.size());
  }
};

struct Term {
  size_t row, column;
  std::vector<uint32_t> exponents;
  /// 0 over Q.
  uint64_t coefficient;
  /// Over Q, the coefficient in decimal, as "a" or "a/b". Empty modulo a prime.
  std::string fraction;
};

class Matrix : public detail::Handle<syz_matrix, syz_matrix_free> {
 public:
  using Handle::Handle;
  Matrix(const Ring &ring, size_t rows, size_t cols, const std::vector<size_t> &counts,
         const std::vector<uint32_t> &exponents, const Numbers &coefficients)
      : Handle(detail::call<syz_matrix *>(syz_matrix_from_numbers, ring.get(), rows, cols, counts.data(), counts.size(),
                                          exponents.data(), exponents.size(), coefficients.get())) {}
  static Matrix parse(const Ring &ring, std::string_view text) {
    return detail::make<Matrix>(syz_matrix_parse, ring.get(), text.data(), text.size());
  }
  static Matrix dense(const Ring &ring, size_t rows, size_t cols, const std::vector<uint32_t> &extents,
                      const Numbers &coefficients) {
    return detail::make<Matrix>(syz_matrix_from_dense, ring.get(), rows, cols, extents.data(), extents.size(),
                                coefficients.get());
  }
  Ring ring() const { return detail::make<Ring>(syz_matrix_get_ring, get()); }
  std::pair<size_t, size_t> shape() const {
    std::pair<size_t, size_t> both;
    detail::check(syz_matrix_get_size(get(), &both.first, &both.second, nullptr));
    return both;
  }
  Numbers coefficients() const { return detail::make<Numbers>(syz_matrix_get_coefficients, get()); }
  std::string str() const { return detail::text(syz_matrix_to_text, get()); }

  /// Entry by entry, and decreasing within each.
  std::vector<Term> terms() const {
    const auto [rows, cols] = shape();
    const Numbers numbers = coefficients();
    const size_t variables = ring().variables();
    const bool rational = ring().prime() == 0;
    const std::string lines = rational ? numbers.str() : "";
    const auto words = rational ? std::vector<uint64_t>(numbers.size()) : numbers.words();
    std::vector<size_t> counts(rows * cols);
    std::vector<uint32_t> exponents(words.size() * variables);
    detail::check(syz_matrix_get_terms(get(), counts.data(), counts.size(), exponents.data(), exponents.size(), nullptr, 0));
    std::vector<Term> all;
    for (size_t entry = 0, at = 0; entry < counts.size(); ++entry) {
      for (size_t left = counts[entry]; left > 0; --left) {
        const uint32_t *first = exponents.data() + all.size() * variables;
        std::string fraction = lines.substr(at, lines.find('\n', at) - at);
        at += rational ? fraction.size() + 1 : 0;
        all.push_back({entry / cols, entry % cols, {first, first + variables}, words[all.size()], std::move(fraction)});
      }
    }
    return all;
  }
};

class Cancel : public detail::Handle<syz_cancel, syz_cancel_free> {
 public:
  Cancel() : Handle(detail::call<syz_cancel *>(syz_cancel_new)) {}
  void request() const noexcept { syz_cancel_request(get()); }
};

class Options : public detail::Handle<syz_options, syz_options_free>, detail::MoveOnly {
 public:
  Options() : Handle(detail::call<syz_options *>(syz_options_new)) {}
  Options &algorithm(Algorithm value) { return set(syz_options_set_algorithm, static_cast<int32_t>(value)); }
  Options &block_size(size_t value) { return set(syz_options_set_block_size, value); }
  Options &reduced(bool value) { return set(syz_options_set_reduced, value); }
  Options &proof(bool value) { return set(syz_options_set_proof, value); }
  Options &threads(size_t value) { return set(syz_options_set_threads, value); }
  Options &memory_limit(size_t bytes) { return set(syz_options_set_memory_limit, bytes); }
  Options &cancel(const Cancel &token) { return set(syz_options_set_cancel, token.get()); }
  /// `report` returns whether to go on. If it throws, the call stops and throws that.
  Options &progress(std::function<bool(double)> report) {
    progress_ = std::make_unique<Report>(std::move(report));
    return set(syz_options_set_progress, relay, progress_.get());
  }

 private:
  using Report = std::function<bool(double)>;
  static int32_t relay(void *report, double done) noexcept {
    try {
      return !(*static_cast<Report *>(report))(done);
    } catch (...) {
      detail::pending = std::current_exception();
      return 1;
    }
  }
  template <class Function, class... Values> Options &set(Function function, Values... values) {
    detail::check(function(get(), values...));
    return *this;
  }
  std::unique_ptr<Report> progress_;
};

struct Monomial {
  std::vector<uint32_t> exponents;
  size_t position;
};

class Staircase : public detail::Handle<syz_staircase, syz_staircase_free> {
 public:
  using Handle::Handle;
  Ring ring() const { return detail::make<Ring>(syz_staircase_get_ring, get()); }
  std::vector<Monomial> leading() const { return list(syz_staircase_get_leading, 0); }
  std::vector<Monomial> standard() const { return list(syz_staircase_get_standard, 1); }
  std::string svg() const { return detail::text(syz_staircase_to_svg, get()); }

 private:
  template <class Function> std::vector<Monomial> list(Function function, int which) const {
    size_t counts[2] = {0, 0};
    detail::check(syz_staircase_get_size(get(), nullptr, &counts[0], &counts[1]));
    const size_t variables = ring().variables();
    std::vector<uint32_t> exponents(counts[which] * variables), positions(counts[which]);
    detail::check(function(get(), exponents.data(), exponents.size(), positions.data(), positions.size()));
    std::vector<Monomial> all;
    for (const uint32_t *at = exponents.data(); all.size() < positions.size(); at += variables)
      all.push_back({{at, at + variables}, positions[all.size()]});
    return all;
  }
};

class Problem;

/// A range of elements, each a matrix with one row.
class Basis : public detail::Handle<syz_basis, syz_basis_free> {
 public:
  using Handle::Handle;
  static Basis from_bytes(std::string_view bytes) {
    return detail::make<Basis>(syz_basis_from_bytes, bytes.data(), bytes.size());
  }
  size_t size() const { return sizes().first; }
  size_t dimension() const { return sizes().second; }
  Matrix operator[](size_t index) const { return detail::make<Matrix>(syz_basis_get_elements, get(), index, size_t{1}); }
  detail::Iterator<Basis, Matrix> begin() const { return {this, 0}; }
  detail::Iterator<Basis, Matrix> end() const { return {this, size()}; }
  Matrix matrix() const { return detail::make<Matrix>(syz_basis_get_elements, get(), size_t{0}, size()); }
  Staircase staircase() const { return detail::make<Staircase>(syz_basis_get_staircase, get()); }
  std::string str(Format format = Format::Text) const {
    return detail::text(syz_basis_to_text, get(), static_cast<int32_t>(format));
  }
  std::string bytes() const { return detail::text(syz_basis_to_bytes, get()); }
  Matrix normal_forms(const Matrix &rows, const Options &options = {}) const {
    return detail::make<Matrix>(syz_basis_normal_forms, get(), rows.get(), options.get());
  }
  Numbers multiplication_matrix(size_t variable, const Options &options = {}) const {
    return detail::make<Numbers>(syz_basis_multiplication_matrix, get(), variable, options.get());
  }
  inline Basis extend(const Problem &more, const Options &options = {}) const;

 private:
  std::pair<size_t, size_t> sizes() const {
    std::pair<size_t, size_t> both;
    detail::check(syz_basis_get_size(get(), &both.first, &both.second));
    return both;
  }
};

class Problem : public detail::Handle<syz_problem, syz_problem_free>, detail::MoveOnly {
 public:
  using Handle::Handle;
  /// Asks for an ideal.
  explicit Problem(const Ring &ring) : Handle(detail::call<syz_problem *>(syz_problem_new, ring.get(), nullptr)) {}
  explicit Problem(const Matrix &matrix)
      : Handle(detail::call<syz_problem *>(syz_problem_new, matrix.ring().get(), matrix.get())) {}
  static Problem parse(std::string_view text) {
    return detail::make<Problem>(syz_problem_parse, text.data(), text.size(), nullptr);
  }
  static Problem from_basis(const Matrix &matrix, const Matrix &basis, Position position = Position::Top) {
    return detail::make<Problem>(syz_problem_from_basis, matrix.get(), basis.get(), static_cast<int32_t>(position),
                                 nullptr, size_t{0}, nullptr, size_t{0});
  }
  Problem &set_order(Position position, const std::vector<int64_t> &shifts = {}, const std::vector<uint32_t> &schreyer = {}) {
    detail::check(syz_problem_set_order(get(), static_cast<int32_t>(position), shifts.data(), shifts.size(),
                                        schreyer.data(), schreyer.size()));
    return *this;
  }
  Problem &add_points(const std::vector<uint64_t> &coordinates, const Ideal &ideal = Ideal::degree(1),
                      int64_t column = SYZ_ALL_COLUMNS) {
    detail::check(syz_problem_add_points(get(), column, coordinates.data(), coordinates.size(), ideal.get()));
    return *this;
  }
  Problem &add_point_numbers(const Numbers &coordinates, const Ideal &ideal = Ideal::degree(1),
                             int64_t column = SYZ_ALL_COLUMNS) {
    detail::check(syz_problem_add_point_numbers(get(), column, coordinates.get(), ideal.get()));
    return *this;
  }
  Problem &add_modulo(const Ideal &ideal, int64_t column = SYZ_ALL_COLUMNS) {
    detail::check(syz_problem_add_modulo(get(), column, ideal.get()));
    return *this;
  }
  Basis solve(const Options &options = {}) const { return detail::make<Basis>(syz_problem_solve, get(), options.get()); }
  Staircase solve_staircase(const Options &options = {}) const {
    return detail::make<Staircase>(syz_problem_solve_staircase, get(), options.get());
  }
  void verify(const Basis &basis, const Options &options = {}) const {
    detail::check(syz_problem_verify(get(), basis.get(), options.get()));
  }
  Matrix interpolate(const Numbers &values, size_t count = 1, const Options &options = {}) const {
    return detail::make<Matrix>(syz_problem_interpolate, get(), count, values.get(), options.get());
  }
  Problem reduce(uint64_t prime) const { return detail::make<Problem>(syz_problem_reduce, get(), prime); }
  std::string str() const { return detail::text(syz_problem_to_text, get()); }
};

inline Basis Basis::extend(const Problem &more, const Options &options) const {
  return detail::make<Basis>(syz_basis_extend, get(), more.get(), options.get());
}

class Lift : public detail::Handle<syz_lift, syz_lift_free>, detail::MoveOnly {
 public:
  Lift() : Handle(detail::call<syz_lift *>(syz_lift_new)) {}
  bool add(const Basis &image) { return detail::call<int32_t>(syz_lift_add, get(), image.get()) != 0; }
  std::optional<Basis> finish(const Problem &problem, const Options &options = {}) const {
    syz_basis *basis = detail::call<syz_basis *>(syz_lift_finish, get(), problem.get(), options.get());
    return basis ? std::optional<Basis>(basis) : std::nullopt;
  }
};

}  // namespace syzkit

#endif
