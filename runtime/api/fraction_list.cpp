#include "runtime/api/access.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/notation/inputs.hpp"
#include "runtime/notation/lowest_terms.hpp"
#include "runtime/notation/reader.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/views/explain.hpp"
#include "runtime/views/writer.hpp"

namespace fractran {

struct FractionList::Contents {
  std::shared_ptr<const Program> program;
  std::string warnings;
  std::vector<Message> messages;
};

FractionList FractionListAccess::wrap(Program program, const Diagnostics& warnings) {
  using Contents = FractionList::Contents;
  return FractionList(
      std::make_shared<const Contents>(Contents{std::make_shared<const Program>(std::move(program)),
                                                render(warnings), public_messages(warnings)}));
}

const std::shared_ptr<const Program>& FractionListAccess::program_of(const FractionList& list) {
  return list.contents_->program;
}

std::vector<Message> public_messages(const Diagnostics& diagnostics) {
  std::vector<Message> messages;
  for (const Diagnostic& diagnostic : diagnostics) {
    const ShownPlace place = diagnostic.place.value_or(ShownPlace());
    messages.push_back({diagnostic.severity == Severity::error, diagnostic.message, diagnostic.hint,
                        place.file, place.line, place.column, count_characters(place.marked)});
  }
  return messages;
}

PreparedRun::PreparedRun(const FractionList& list, const RunRequest& request)
    : program(FractionListAccess::program_of(list)) {
  // The text was read before it was known that a start would be given.
  if (request.start && program->start_or_last_fraction) {
    Program longer = *program;
    longer.main().items.push_back({Fraction{longer.main().start.value_or(Factored()), {}},
                                   *std::exchange(longer.start_or_last_fraction, {})});
    program = std::make_shared<const Program>(std::move(longer));
  }
  std::vector<SharedText> texts;
  std::vector<GivenInput> given;
  for (const auto& [name, value] : request.inputs)
    given.push_back({name, texts.emplace_back(make_text(name, value))->all()});
  if (request.start)
    start = notation::parse_positive(make_text("start", *request.start)->all(), "the start value");
  start = first_number(*program, read_inputs(*program, given), start);
  if (request.max_steps)
    options.max_steps = parse_natural(make_text("max_steps", *request.max_steps)->all());
  if (request.timeout_seconds) options.timeout = Seconds(*request.timeout_seconds);
  if (request.powers_of)
    options.machine.powers_of =
        notation::parse_watched_base(make_text("powers_of", *request.powers_of)->all());
}

FractionList FractionList::parse(std::string_view text, const std::string& name) {
  return with_public_errors([&] {
    Diagnostics warnings;
    const Dialect dialect = extension_of(name) == "fpp" ? Dialect::plus_plus : Dialect::fractran;
    Program program = read_list(make_text(name, text), {dialect}, warnings);
    return FractionListAccess::wrap(std::move(program), warnings);
  });
}

std::string FractionList::warnings() const { return contents_->warnings; }

const std::vector<Message>& FractionList::messages() const { return contents_->messages; }

std::size_t FractionList::size() const { return contents_->program->item_count(); }

bool FractionList::is_plus_plus() const {
  return contents_->program->dialect == Dialect::plus_plus;
}

bool FractionList::has_statements() const { return contents_->program->statements != nullptr; }

std::string FractionList::summary() const {
  return with_public_errors([&] { return size_summary(Anatomy(*contents_->program), abridged); });
}

std::vector<FractionInfo> FractionList::fractions(std::size_t most) const {
  return with_public_errors([&] {
    const Anatomy anatomy(*contents_->program);
    std::vector<FractionInfo> found;
    for (const Item* item : anatomy.items()) {
      if (found.size() == most) break;
      found.push_back({item_text(*item), anatomy.describe(*item), anatomy.main_line(item->span)});
    }
    return found;
  });
}

std::vector<InputInfo> FractionList::inputs() const {
  std::vector<InputInfo> found;
  for (const Label* label : contents_->program->labels_of(Role::input)) {
    const std::string_view name = array_name(label->name);
    if (found.empty() || found.back().name != name)
      found.push_back({std::string(name), label->is_bit, 0});
    ++found.back().elements;
  }
  return found;
}

std::string FractionList::to_text(ListFormat format) const {
  constexpr std::array formats{Format::frac, Format::plain, Format::factored, Format::latex,
                               Format::json};
  return with_public_errors([&] {
    return write_program(Anatomy(in_lowest_terms(*contents_->program)),
                         formats.at(static_cast<std::size_t>(format)));
  });
}

RunReport FractionList::run(const RunRequest& request) const {
  return with_public_errors([&] {
    PreparedRun job(*this, request);
    RunReport report;
    job.options.on_power = [&](const Integer& power) {
      report.powers.push_back(power.to_string());
    };
    StringConsole console(request.standard_input);
    const RunResult result = Run(*job.program, job.start, job.options, console).finish();
    if (result.status == Status::failed) throw Error(result.failure);
    report.status = status_name(result.status);
    report.steps = result.steps.to_string();
    report.printed = console.take_printed();
    const Factored factors = result.factors();
    for (const auto& [prime, exponent] : factors.powers())
      report.state[prime.to_string()] = exponent.to_string();
    for (const NamedValue& output : shown_outputs(*job.program, result.number))
      report.outputs[output.name] = output.value.to_string();
    return report;
  });
}

}  // namespace fractran
