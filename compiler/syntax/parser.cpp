#include "compiler/syntax/parser.hpp"

#include "compiler/syntax/expression_grammar.hpp"
#include "compiler/syntax/recovery.hpp"

namespace fractran::grammar {
namespace {

using namespace ast;
using PrintItems = std::vector<PrintItem>;

const x3::rule<class VariableRule, Variable> variable;
const x3::rule<class TargetRule, Place> target;
const x3::rule<class SeveralRule, AssignSeveral> several;
const x3::rule<class OperandRule, Expr> operand;
const x3::rule<class BlockRule, Block> block;
const x3::rule<class StatementRule, Statement> statement;
const x3::rule<class ConditionRule, Condition> condition;
const x3::rule<class TakeRule, Take> take;
const x3::rule<class ItemsRule, PrintItems> print_items;
const x3::rule<class AssignRule, Assign> assignment;
const x3::rule<class EntryRule, Declare::Entry> entry;
const x3::rule<class DeclareRule, Declare> declaration;
const x3::rule<class ConstantRule, Constant> constant;
const x3::rule<class JumpRule, Jump> jump;
const x3::rule<class ArmRule, Arm> arm;
const x3::rule<class IfRule, If> if_statement;
const x3::rule<class WhileRule, While> while_loop;
const x3::rule<class RepeatRule, Repeat> repeat_loop;
const x3::rule<class ForRule, For> for_loop;
const x3::rule<class ForEachRule, ForEach> for_each_loop;
const x3::rule<class ReturnRule, Return> return_statement;
const x3::rule<class AssertRule, Assert> assertion;
const x3::rule<class WriteRule, Write> write;
const x3::rule<class PutRule, PutCharacter> put_character;
const x3::rule<class ReadRule, Read> read;
const x3::rule<class PushRule, Push> push;
const x3::rule<class PopRule, Pop> pop;
const x3::rule<class PortRule, Port> port;
const x3::rule<class UseRule, Use> use;
const x3::rule<class ParameterRule, Parameter> parameter;
const x3::rule<class RoutineRule, Routine> routine;
const x3::rule<class LoneExpressionRule, Expr> lone_expression;
const x3::rule<class RangeRule, Expectation::Range> range;
const x3::rule<class ExpectationRule, Expectation> expectation;
const x3::rule<class ModuleRule, Module> module;

constexpr auto set_name = [](auto& value, const Span& span) { value.name = span; };
constexpr auto equals = token('=' >> !x3::lit('=')) >> lines;
constexpr auto required_comma = required(comma, "','");
constexpr auto statement_ends = &token(one_of("\n;}") | x3::eoi);
constexpr auto statement_end = required(statement_ends, "the end of the statement");
constexpr auto between_statements = lines >> *(';' >> lines);

// These three commit: they throw instead of failing.
const auto variable_def = required_name(set_name);
const auto target_def = into(&Place::variable, variable) >> *onto(&Place::indices, index);
const auto operand_def = required(as_result(expression), "an expression");

// Assignments.

void begin_update(Assign& assign, Operator op) {
  const Variable& named = assign.target.variable;
  assign.value = assign.target.is_element() ? Expr{Current{}, named.name} : Expr{named, named.name};
  add_operator(assign.value, op);
}

void end_update(Assign& assign, Expr amount) { add_operand(assign.value, std::move(amount)); }

auto step_by(const char* word, Operator op) {
  const auto begin = [op](Assign& assign, Place changed) {
    assign.target = std::move(changed);
    assign.is_by_constant = true;
    begin_update(assign, op);
  };
  const auto by_one = [](Assign& assign, const Span&) {
    end_update(assign, {Number{1}, assign.target.variable.name});
  };
  return keyword(word) >> with_value(target, begin) >>
         ((comma >> with_value(operand, end_update)) | with_span(x3::eps, by_one));
}

constexpr auto set_update = [](Assign& assign, const Span& span) {
  begin_update(assign, operator_spelt(span.text().substr(0, span.text().size() - 1)));
};
const auto assignment_def =
    step_by("inc", Operator::add) | step_by("dec", Operator::subtract) |
    (keyword("clear") >> into(&Assign::target, target)) |
    (into(&Assign::target, place) >>
     ((equals >> into(&Assign::value, operand)) |
      (token(with_span((one_of("+-*/%&|") | spelt("<<", ">>")) >> '=', set_update)) >> lines >>
       with_value(operand, end_update))));
const auto several_def = onto(&AssignSeveral::targets, place) >>
                         +(comma >> onto(&AssignSeveral::targets, target)) >>
                         required(equals, "'='") >> onto(&AssignSeveral::values, operand) % comma;

// None of the types is a keyword.
constexpr auto set_domain = [](auto& value, const Span& span) {
  value.domain = span.text() == "int"   ? Domain::integer
                 : span.text() == "bit" ? Domain::bit
                                        : Domain::natural;
};
constexpr auto annotation =
    -(token(':') >> !x3::lit('=') >>
      required(token(with_span(spelt("int", "bit", "nat") >> word_end, set_domain)),
               "'int', 'nat' or 'bit'"));

const auto entry_def = into(&Declare::Entry::variable, variable) >>
                       -sets(&Declare::Entry::is_endless, token('[') >> token(']')) >>
                       *onto(&Declare::Entry::sizes, index) >> annotation >>
                       -(equals >> into(&Declare::Entry::value, operand));
const auto declaration_def = (keyword("reg") | sets(&Declare::is_stack, keyword("stack"))) >>
                             onto(&Declare::entries, entry) % comma;
const auto constant_def = required_name(set_name) >> required(equals, "'='") >>
                          into(&Constant::value, operand);

// Control flow. A label may be any word, as `loop` and `halt` are such natural ones.

const auto jump_def =
    (keyword("jmp") | ((sets(&Jump::if_zero, keyword("jz")) | keyword("jnz")) >>
                       into(&Jump::tested, target) >> required_comma)) >>
    required(token(with_span(word, [](Jump& value, const Span& span) { value.label.name = span; })),
             "a label");
const auto take_def = keyword("take") >> onto(&Take::written, operand) % comma;
const auto condition_def =
    as_result(take) | (as_result(operand) >> -token(forbid(spelt("="), "a condition cannot assign",
                                                           "compare with '=='")));
const auto arm_def = into(&Arm::condition, condition) >> into(&Arm::body, block);
const auto if_statement_def = keyword("if") >> onto(&If::arms, arm) >>
                              *(lines >> keyword("else") >> keyword("if") >>
                                onto(&If::arms, arm)) >>
                              -(lines >> keyword("else") >> into(&If::otherwise, block));

constexpr auto for_ever = [](While& loop, const Span& span) {
  loop.condition = Expr{Number{1}, span};
};
constexpr auto while_taking = [](While& loop, Place counter) {
  Expr taken{.span = counter.variable.name};
  set_place(taken, std::move(counter));
  loop.condition = Take{{std::move(taken)}};
};
const auto while_loop_def = ((keyword("while") >> into(&While::condition, condition)) |
                             (keyword("loop") >> (with_span(&(lines >> '{'), for_ever) |
                                                  with_value(target, while_taking)))) >>
                            into(&While::body, block);
const auto repeat_loop_def = keyword("repeat") >> into(&Repeat::count, operand) >>
                             into(&Repeat::body, block);
// `step` is no keyword: it means this only after a range.
const auto for_each_loop_def = keyword("for") >> into(&ForEach::item, variable) >>
                               required(keyword("in"), "'in'") >> into(&ForEach::array, operand) >>
                               &(lines >> '{') >> into(&ForEach::body, block);
const auto for_loop_def = keyword("for") >> into(&For::counter, variable) >> keyword("in") >>
                          into(&For::first, operand) >> required(token(".."), "'..'") >>
                          -sets(&For::excludes_last, x3::lit('<')) >> lines >>
                          into(&For::last, operand) >>
                          -(keyword("step") >> -sets(&For::goes_down, token('-')) >>
                            into(&For::step, operand)) >>
                          into(&For::body, block);
const auto return_statement_def = keyword("return") >>
                                  -(onto(&Return::values, expression) >>
                                    *(comma >> onto(&Return::values, operand)));
// `assert(x)` is read as a call, since a proc may have that name. Sema tells the two apart.
const auto assertion_def = &keyword("assert") >> !(token(x3::omit[call]) >> statement_ends) >>
                           keyword("assert") >> into(&Assert::condition, expression);

// Input, output and stacks.

const auto print_item =
    token(with_span(
        string_literal >> !(token('[') | keyword("if")),
        [](PrintItems& items, const Span& span) { items.emplace_back(string_value(span)); })) |
    with_value(expression,
               [](PrintItems& items, Expr item) { items.emplace_back(std::move(item)); });
const auto print_items_def = print_item >>
                             *(comma >> required(print_item, "an expression or a string"));
// In `print (a + b) * 2` the parentheses are the first item's own.
const auto called_items = tentatively(token(in_parentheses(-into(&Write::items, print_items) >>
                                                           required(token(')'), "',' or ')'"))) >>
                                      note_division >> statement_ends);
const auto write_def =
    (keyword("write") >>
     (called_items | required(into(&Write::items, print_items), "an expression or a string"))) |
    with_span(keyword("print") >> -(called_items | into(&Write::items, print_items)),
              [](Write& value, const Span&) { value.items.emplace_back("\n"); });
const auto put_character_def = keyword("putc") >> into(&PutCharacter::code, operand);
const auto read_def = (keyword("read") | sets(&Read::is_character, keyword("getc"))) >>
                      into(&Read::target, target);
const auto push_def = keyword("push") >> into(&Push::stack, variable) >> required_comma >>
                      into(&Push::value, operand);
const auto pop_def = keyword("pop") >> into(&Pop::stack, variable) >> required_comma >>
                     into(&Pop::target, target);

// Statements.

template <class Parser>
auto as_node(Parser parser) {
  return into(&Statement::node, parser);
}

template <class Node>
auto alone(const char* word) {
  return with_span(keyword(word), [](Statement& value, const Span&) { value.node = Node{}; });
}

constexpr auto set_label = [](Statement& value, const Span& span) { value.node = Label{span}; };
constexpr auto reject_name = [](Statement&, const Span& span) { throw unknown_statement(span); };
const auto simple_statement = as_node(assignment) | as_node(several) | as_node(jump) |
                              as_node(declaration) | as_node(assertion) | as_node(call) |
                              (keyword("const") >> as_node(constant)) | as_node(return_statement) |
                              alone<Break>("break") | alone<Continue>("continue") |
                              alone<Halt>("halt") | as_node(write) | as_node(put_character) |
                              as_node(read) | as_node(push) | as_node(pop);
const auto misplaced =
    forbid(spelt("input", "output", "proc", "fn", "use", "expect") >> word_end,
           "this belongs at the top level of the file") |
    forbid(keyword("else"), "this 'else' has no 'if'") |
    forbid(keyword("take"), "'take' is a condition",
           "write 'if take ... { }' or 'while take ... { }'") |
    (&(name >> token('[')) >> x3::omit[place] >> token(missing("'='"))) |
    (name >> token(forbid(spelt(":=", "++", "--", "**", "<-", "^="), "this is not an operator"))) |
    with_span(name, reject_name);
const auto label_ahead = &(word >> token(':') >> !x3::lit('='));
const auto statement_def =
    spanned((label_ahead >> with_span(word, set_label) >> token(':')) |
            (simple_statement >> statement_end) | as_node(if_statement) | as_node(while_loop) |
            as_node(repeat_loop) | as_node(for_each_loop) | as_node(for_loop) | misplaced);

constexpr auto add_statement = [](Block& body, Statement value) {
  body.push_back(std::move(value));
};
// After an error in `item`, notes it and skips to the next statement. A block on the way is parsed,
// as it may have errors of its own.
template <class Item>
auto recovering(Item item) {
  return Custom([=](Iterator& first, Iterator last, const auto& context, auto& value) {
    SourceState& state = state_of(context);
    const std::size_t depth = state.depth;
    const Span rest = state.span(first, last);
    const auto note = [&](const Error& error) {
      note_syntax_error(error, rest, state.errors);
      if (state.depth > limits::nesting) throw GivenUp();
      state.depth = depth;
      state.open_parentheses = 0;
      return std::max(error.diagnostics().front().place.value_or(ShownPlace()).offset, rest.begin);
    };
    std::uint32_t offset = 0;
    try {
      if (first == last || (*first == '}' && depth > 0)) return false;
      return required(item, depth > 0 ? "a statement or '}'" : "a statement")
          .parse(first, last, context, value, x3::unused);
    } catch (const Error& error) {
      offset = note(error);
    }
    const Iterator text = state.source.text().data();
    // A `}` that closes nothing is itself what has to be skipped.
    first = text + (text[rest.begin] == '}' ? offset + 1 : resumption_point(rest, offset));
    Block ignored;
    while (first != last && *first == '{') {
      try {
        block.parse(first, last, context, x3::unused, ignored);
      } catch (const Error& error) {
        note(error);
        first = last;
      }
      if (Iterator next = first;
          (lines >> keyword("else")).parse(next, last, context, x3::unused, x3::unused))
        first = text + resumption_point(state.span(next, last), state.span(next, last).begin);
    }
    return true;
  });
}

const auto block_def = required(lines >> '{', "'{'") >>
                       nested(between_statements >>
                              *(recovering(with_value(statement, add_statement)) >>
                                between_statements)) >>
                       required('}', "a statement or '}'");

// The top level.

const auto port_def = into(&Port::variable, variable) >> *onto(&Port::sizes, index) >> annotation >>
                      -(token('@') >> into(&Port::prime, operand)) >>
                      -(equals >> into(&Port::first_value, operand));
constexpr auto add_input = [](Module& file, Port value) {
  value.is_input = true;
  file.ports.push_back(std::move(value));
};

constexpr auto set_module = [](Use& value, const Span& span) {
  value = {std::string(span.text()), false, span};
};
constexpr auto set_path = [](Use& value, const Span& span) {
  value = {string_value(span), true, span};
};
const auto use_def =
    required(token(with_span(word, set_module) | with_span(string_literal, set_path)),
             "a module's name or a path in quotes");

const auto parameter_def = required_name(set_name) >> annotation;
constexpr auto set_end = [](Routine& value, const Span& span) {
  value.end = {span.source, span.end - 1, span.end};
};
const auto routine_def =
    (keyword("proc") | sets(&Routine::is_function, keyword("fn"))) >> required_name(set_name) >>
    required(token(in_parentheses(token(')') | (onto(&Routine::parameters, parameter) % comma >>
                                                required(token(')'), "',' or ')'")))),
             "'('") >>
    annotation >> with_span(into(&Routine::body, block), set_end);

// `given` and `prints` are not keywords, so a claim may begin with a register of either name.
const auto given = keyword("given") >> into(&Expectation::given, print_items);
const auto prints = keyword("prints") >> into(&Expectation::prints, print_items) >>
                    -sets(&Expectation::prints_more, token("..."));
// A range may go on on the next line, so it is open only if what follows can be no end.
const auto open_end = &(lines >> (x3::eoi | one_of(",;}") | statement_ahead));
constexpr auto set_all_integers = [](Expectation::Range& value, const Span& span) {
  value.first = {Number{0}, span};
  value.is_open = value.is_all_integers = true;
};
const auto range_end = sets(&Expectation::Range::is_open, open_end) |
                       (-sets(&Expectation::Range::excludes_last, x3::lit('<')) >> lines >>
                        into(&Expectation::Range::last, operand));
const auto range_def = into(&Expectation::Range::place, target) >>
                       required(keyword("in"), "'in'") >>
                       (token(with_span(spelt(".."), set_all_integers)) |
                        (into(&Expectation::Range::first, operand) >> -(token("..") >> range_end)));
const auto expectation_def =
    spanned(keyword("expect") >>
            ((given >> required(prints, "'prints'")) | (prints >> -given) |
             (into(&Expectation::claim, operand) >> ((given >> -prints) | -(prints >> -given)))) >>
            -(keyword("for") >> onto(&Expectation::ranges, range) % comma) >>
            -(keyword("where") >> into(&Expectation::filter, operand)));

const auto top_level_declaration =
    (keyword("input") >> with_value(port, add_input) % comma) |
    (keyword("output") >> onto(&Module::ports, port) % comma) |
    (keyword("const") >> onto(&Module::constants, constant) % comma) |
    (keyword("use") >> onto(&Module::uses, use) % comma) | onto(&Module::expectations, expectation);
const auto top_level_item = ((!label_ahead) >> ((top_level_declaration >> statement_end) |
                                                onto(&Module::routines, routine))) |
                            with_value(statement, [](Module& file, Statement value) {
                              file.main.body.push_back(std::move(value));
                            });
const auto module_def = between_statements >> *(recovering(top_level_item) >> between_statements);
const auto lone_expression_def = lines >> as_result(operand) >> lines >>
                                 required(x3::eoi, "an operator, or nothing more");

BOOST_SPIRIT_DEFINE(lone_expression, variable, target, several, for_each_loop, operand, block,
                    statement, condition, take, print_items, assignment, entry, declaration,
                    constant, jump, arm, if_statement, while_loop, repeat_loop, for_loop,
                    return_statement, assertion, parameter, write, put_character, read, push, pop,
                    port, use, routine, range, expectation, module)

}  // namespace
}  // namespace fractran::grammar

namespace fractran {

ast::Module parse_module(SharedText source) {
  grammar::SourceState state{{*source}};
  ast::Module module;
  try {
    parsing::parse_all(source->text(), grammar::module, state, module);
  } catch (const GivenUp&) {
    throw Error(std::move(state.errors));
  }
  if (!state.errors.empty()) throw Error(std::move(state.errors));
  module.warnings = std::move(state.warnings);
  module.source = std::move(source);
  return module;
}

ast::Expr parse_expression(const SharedText& source) {
  grammar::SourceState state{{*source}};
  ast::Expr expr;
  parsing::parse_all(source->text(), grammar::lone_expression, state, expr);
  return expr;
}

}  // namespace fractran
