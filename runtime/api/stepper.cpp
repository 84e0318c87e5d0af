#include "fractran/stepper.hpp"

#include "runtime/api/requests.hpp"
#include "runtime/debug/debugger.hpp"
#include "runtime/views/result_text.hpp"
#include "runtime/views/tape_trace.hpp"

namespace fractran {
namespace {

// Sixty digits.
constexpr double most_decimal_bits = 200;

std::vector<ShownValue> shown_values(const std::vector<VariableValue>& variables) {
  std::vector<ShownValue> shown;
  for (const VariableValue& variable : variables) shown.push_back({variable.name, variable.text()});
  return shown;
}

std::optional<TuringPosition> position_of(const Debugger& debugger) {
  const Program& program = debugger.anatomy().program();
  const std::optional<std::size_t> statement = debugger.statement();
  if (!statement || !program.statements->turing) return std::nullopt;
  return turing_position(program, *statement, variables_at(program, *statement, debugger.number()));
}

ShownTape tape_at(const TuringPosition& position, const Program& program) {
  return {position.state->name, position.tape.cells(), position.tape.head(),
          program.statements->turing->symbols.front()};
}

void add_what_is_next(const Debugger& debugger, Snapshot& snapshot) {
  const Anatomy& anatomy = debugger.anatomy();
  if (const std::optional<std::vector<Term>> unmet = debugger.unmet_needs()) {
    for (const Term& need : *unmet)
      snapshot.passed_over.push_back("needs " + anatomy.condition({need}));
    if (unmet->size() < anatomy.items().size()) {
      snapshot.next_fraction = unmet->size();
      snapshot.line = anatomy.main_line(anatomy.items()[unmet->size()]->span);
    }
  }
  if (const std::optional<std::size_t> statement = debugger.statement()) {
    const Program& program = anatomy.program();
    snapshot.line = anatomy.main_line(program.statements->statements[*statement].span);
    snapshot.variables = shown_values(variables_at(program, *statement, debugger.number()));
  }
  if (const std::optional<TuringPosition> position = position_of(debugger)) {
    snapshot.variables.push_back({"state", position->state->name});
    snapshot.variables.push_back({"tape", position->tape.around_head("[", "]")});
    snapshot.tape = tape_at(*position, anatomy.program());
    if (position->rule != nullptr) snapshot.line = position->rule->span.line();
  }
}

}  // namespace

struct Stepper::Session {
  Session(const Job& job, const std::string& input)
      : list(job.list), debugger(job.program(), job.start, input, job.options.machine) {}

  // Keeps the program alive.
  FractionList list;
  Debugger debugger;
  // Once it has been seen. A run has only one halt, however often it goes back.
  std::optional<ShownTape> tape_at_halt;
};

Stepper::Stepper(const FractionList& list, const RunRequest& request)
    : session_(with_public_errors([&] {
        return std::make_unique<Session>(Job(list, settings_of(request)), request.standard_input);
      })) {}

Stepper::Stepper(const Stepper& other)
    : session_(with_public_errors([&] { return std::make_unique<Session>(*other.session_); })) {}

Stepper::Stepper(Stepper&& other) noexcept = default;

Stepper& Stepper::operator=(Stepper other) noexcept {
  session_ = std::move(other.session_);
  return *this;
}

Stepper::~Stepper() = default;

void Stepper::advance(Stride stride, double seconds) {
  with_public_errors([&] {
    Debugger& debugger = session_->debugger;
    std::optional<TuringPosition> before =
        stride == Stride::line ? position_of(debugger) : std::nullopt;
    debugger.advance(stride, Seconds(seconds));
    const std::optional<RunResult> result = before ? debugger.result() : std::nullopt;
    if (!result || result->status != Status::halted) return;
    const Program& program = debugger.anatomy().program();
    before->take_last_step(*program.statements->turing);
    session_->tape_at_halt = tape_at(*before, program);
  });
}

void Stepper::retreat(Stride stride) {
  with_public_errors([&] { session_->debugger.retreat(stride); });
}

bool Stepper::resume(const Breakpoints& breakpoints, double seconds) {
  return with_public_errors(
      [&] { return session_->debugger.resume(breakpoints, Seconds(seconds)); });
}

void Stepper::go_to(const std::string& step) {
  with_public_errors(
      [&] { session_->debugger.go_to(parse_natural(make_text("step", step)->all())); });
}

Snapshot Stepper::look() const {
  return with_public_errors([&] {
    const Debugger& debugger = session_->debugger;
    const Anatomy& anatomy = debugger.anatomy();
    const std::optional<RunResult> result = debugger.result();
    Snapshot snapshot{.status = result ? std::string(status_name(result->status)) : "running",
                      .steps = debugger.steps().to_string(),
                      .printed = debugger.printed()};
    if (result) snapshot.failure = public_messages(result->failure);
    const Factored number = anatomy.in_registers(debugger.number());
    for (const auto& [base, exponent] : number.powers())
      snapshot.factors.push_back({base.to_string(), exponent.to_string(), anatomy.name(base)});
    if (number.bits() <= most_decimal_bits) snapshot.decimal = number.value().to_string();
    snapshot.outputs = shown_values(output_variables(anatomy.program(), number));
    if (const auto tape = result ? last_tape(anatomy.program(), *result) : std::nullopt)
      snapshot.outputs.push_back({"tape", *tape});
    for (const Integer& power : debugger.powers()) snapshot.powers.push_back(power.to_string());
    if (snapshot.failure.empty()) add_what_is_next(debugger, snapshot);
    if (result && !snapshot.tape) snapshot.tape = session_->tape_at_halt;
    return snapshot;
  });
}

}  // namespace fractran
