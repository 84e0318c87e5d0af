#include "runtime/api/requests.hpp"
#include "runtime/driver/views.hpp"
#include "runtime/views/explain.hpp"
#include "runtime/views/result_text.hpp"
#include "runtime/views/writer.hpp"

namespace fractran {

FractionList FractionList::parse(std::string_view text, const std::string& name) {
  return with_public_errors([&] {
    const bool is_plus_plus = language_of(name) == Language::fpp;
    return LoadedProgram::read(
        {make_text(name, text), is_plus_plus ? Language::fpp : Language::frac}, {});
  });
}

std::string FractionList::warnings() const { return render(loaded_->warnings); }

const std::vector<Message>& FractionList::messages() const { return loaded_->messages; }

std::size_t FractionList::size() const { return loaded_->program.item_count(); }

bool FractionList::is_plus_plus() const { return loaded_->program.dialect == Dialect::plus_plus; }

bool FractionList::has_statements() const { return loaded_->program.statements != nullptr; }

std::string FractionList::summary() const {
  return with_public_errors([&] { return size_summary(loaded_->anatomy(), abridged); });
}

std::vector<FractionInfo> FractionList::fractions(std::size_t most) const {
  return with_public_errors([&] {
    const Anatomy& anatomy = loaded_->anatomy();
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
  for (const Label* label : loaded_->program.labels_of(Role::input)) {
    const std::string_view name = array_name(label->name);
    if (found.empty() || found.back().name != name)
      found.push_back({std::string(name), label->is_bit, 0, label->first_value.to_string()});
    ++found.back().elements;
    if (label->is_signed()) found.back().is_signed = true;
  }
  return found;
}

std::string FractionList::to_text(ListFormat format) const {
  return with_public_errors([&] { return write_list(*this, format).text; });
}

RunReport FractionList::run(const RunRequest& request) const {
  return with_public_errors([&] { return report_run(*this, request, &Job::run); });
}

std::string FractionList::explain() const {
  return with_public_errors([&] { return fractran::explain(loaded_->anatomy()); });
}

std::vector<Message> FractionList::hidden_fractions() const {
  return with_public_errors([&] { return public_messages(find_hidden_items(loaded_->anatomy())); });
}

std::string FractionList::graph(const RunRequest& request) const {
  return with_public_errors(
      [&] { return graph_view(*this, settings_of(request), ignore_warnings); });
}

std::string FractionList::plot(const ViewRequest& request, const std::string& title) const {
  return with_public_errors([&] {
    StringConsole console(request.run.standard_input);
    const ViewOptions view{request.by_lines, request.shown, title, request.is_logarithmic};
    return plot_view({*this, settings_of(request.run)}, view, console).svg;
  });
}

std::string FractionList::trace(const ViewRequest& request) const {
  return with_public_errors([&] {
    StringConsole console(request.run.standard_input);
    const ViewOptions view{
        .by_lines = request.by_lines, .shown = request.shown, .most_rows = request.most_rows};
    std::string text;
    const auto result = trace_view({*this, settings_of(request.run)}, view, console,
                                   [&](std::string_view rows) { text += rows; });
    return text + (result ? render(result->run.failure) + summary_line(result->run)
                          : fmt::format("and so on, past {}\n", counted(request.most_rows, "row")));
  });
}

}  // namespace fractran
