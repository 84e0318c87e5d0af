#include "prover/solver.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <set>
#include <span>
#include <sstream>
#include <system_error>

#include "prover/z3/worker.hpp"
#include "runtime/number/primes.hpp"

namespace fractran::prover {
namespace {

// Under a WorkClock: how much of Z3's own count of work makes a second, what a question costs at
// least, and how long Z3 may go without looking at that count.
constexpr double work_per_second = 1e6;
constexpr Seconds least_charge{0.002};
constexpr Seconds longest_silence{10};

std::string smt_text(std::span<const Polynomial> facts, Solver::Numbers numbers) {
  std::set<Variable> unknowns;
  std::string assertions;
  for (const Polynomial& fact : facts) {
    assertions += "(assert (>= (+ 0 0";
    for (const auto& [monomial, coefficient] : fact.terms()) {
      assertions += coefficient.is_negative() ? fmt::format(" (* 1 (- {})", -coefficient)
                                              : fmt::format(" (* 1 {}", coefficient);
      for (const Variable variable : monomial) assertions += fmt::format(" x{}", variable);
      unknowns.insert(monomial.begin(), monomial.end());
      assertions += ')';
    }
    assertions += ") 0))\n";
  }
  std::string text;
  for (const Variable variable : unknowns) {
    text += numbers == Solver::Numbers::natural
                ? fmt::format("(declare-const x{0} Int) (assert (>= x{0} 0))\n", variable)
                : fmt::format("(declare-const x{} Real)\n", variable);
  }
  return text + assertions;
}

Integer signed_number(std::string_view text) {
  return text.starts_with('-') ? -Integer::from_digits(text.substr(1)) : Integer::from_digits(text);
}

Solution read_answer(const std::string& answer) {
  std::istringstream words(answer);
  std::string word;
  words >> word;
  if (word != "sat")
    return {word == "unsat" ? Solution::Kind::impossible : Solution::Kind::in_doubt};
  Solution solution{Solution::Kind::found};
  std::map<Variable, Integer> denominators;
  Integer scale = 1;
  for (std::string value; words >> word >> value;) {
    const auto variable = static_cast<Variable>(std::stoul(word.substr(1)));
    const std::size_t slash = value.find('/');
    solution.values[variable] = signed_number(value.substr(0, slash));
    const Integer& denominator = denominators[variable] =
        slash != std::string::npos ? signed_number(value.substr(slash + 1)) : 1;
    scale *= denominator / gcd(scale, denominator);
  }
  for (auto& [variable, value] : solution.values) value *= scale / denominators[variable];
  return solution;
}

}  // namespace

Solution Solver::solve(const std::vector<Polynomial>& facts, Numbers numbers, Seconds patience) {
  if (deadline_.has_passed()) throw Abandoned();
  // A linear program that has only gained rows goes on from its last solution.
  const bool is_rational = numbers == Numbers::rational;
  const bool adds_rows = is_rational && !last_rows_.empty() && facts.size() > last_rows_.size() &&
                         std::equal(last_rows_.begin(), last_rows_.end(), facts.begin());
  const std::span fresh = std::span(facts).subspan(adds_rows ? last_rows_.size() : 0);
  if (!adds_rows) last_rows_.clear();
  if (is_rational) last_rows_.insert(last_rows_.end(), fresh.begin(), fresh.end());
  unsigned work_limit = 0;
  const Seconds allowed = deadline_.timeout() ? std::min(patience, *deadline_.timeout()) : patience;
  if (WorkClock::is_in_use()) {
    work_limit = static_cast<unsigned>(std::clamp(allowed.count() * work_per_second, 1.0, 4e9));
    patience = longest_silence;
  }
  constexpr double longest_alarm = 1e9;
  const int alarm_seconds = static_cast<int>(std::min(patience.count(), longest_alarm)) + 2;
  const std::optional<std::string> answer =
      ask(fmt::format("{}{} {} {}", adds_rows ? more_mark : fresh_mark, alarm_seconds, work_limit,
                      smt_text(fresh, numbers)),
          patience);
  WorkClock::charge(answer.value_or("unknown") == "unknown" ? allowed : least_charge);
  if (answer && !answer->starts_with(error_mark)) return read_answer(*answer);
  if (answer) note_breakdown("the solver failed: " + answer->substr(1));
  stop();
  if (deadline_.has_passed()) throw Abandoned();
  return {Solution::Kind::in_doubt};
}

void Solver::note_breakdown(const std::string& what) {
  if (!breakdown_) breakdown_ = what;
}

// Z3 is used in no other process, so the child cannot inherit one of its locks from another thread.
bool Solver::start() {
  if (const std::optional<std::string>& obstacle = load_z3()) {
    note_breakdown(std::string(cannot_start) + *obstacle);
    return false;
  }
  const auto refuse = [&](int code) {
    note_breakdown(std::string(cannot_start) + std::generic_category().message(code));
    return false;
  };
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) return refuse(errno);
  const pid_t child = fork();
  if (child == 0) serve_questions(ends[1]);
  const int fork_error = errno;
  close(ends[1]);
  channel_ = ends[0];
  if (child < 0) return refuse(fork_error);
  worker_ = child;
  return true;
}

void Solver::stop() {
  last_rows_.clear();
  if (channel_ >= 0) close(std::exchange(channel_, -1));
  if (worker_ == 0) return;
  kill(worker_, SIGKILL);
  waitpid(std::exchange(worker_, 0), nullptr, 0);
}

std::optional<std::string> Solver::ask(const std::string& question, Seconds patience) {
  constexpr int poll_milliseconds = 10;
  if (worker_ == 0 && !start()) return std::nullopt;
  const Deadline wait(patience);
  // Waiting is no work. The worker's alarm ends it.
  const bool is_timed = !WorkClock::is_in_use();
  const auto note_death = [&] {
    // After that it is the worker's own alarm.
    if (!wait.has_passed()) note_breakdown("the solver ended without an answer");
    return std::nullopt;
  };
  if (!send_message(channel_, question)) return note_death();
  std::string answer;
  std::array<char, 1 << 14> buffer{};
  while (!answer.ends_with('\0')) {
    pollfd ready{channel_, POLLIN, 0};
    if (poll(&ready, 1, poll_milliseconds) <= 0) {
      if (is_timed && (wait.has_passed() || deadline_.has_passed())) return std::nullopt;
      continue;
    }
    const ssize_t count = read(channel_, buffer.data(), buffer.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return note_death();
    answer.append(buffer.data(), static_cast<std::size_t>(count));
  }
  answer.pop_back();
  return answer;
}

}  // namespace fractran::prover
