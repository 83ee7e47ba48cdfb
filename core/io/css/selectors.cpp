#include "core/io/css/selectors.h"

#include "core/io/css/syntax.h"
#include "core/io/detail/limits.h"

#include <QRegularExpression>

namespace tawami::css {

namespace {

constexpr qint64 kTypeWeight = 1;
constexpr qint64 kClassWeight = 1 << 16;
constexpr qint64 kIdWeight = kClassWeight << 16;
/// Matching recurses once for each.
constexpr std::size_t kMostCompounds = 64;

std::optional<Compound::Position> parsePosition(QString text) {
    static const QRegularExpression formula(R"(^(?:([+-]?)(\d{0,9})n)?([+-]?\d{1,9})?$)");
    text = text.toLower().remove(' ');
    const QRegularExpressionMatch match = formula.match(text == "odd"    ? "2n+1"
                                                        : text == "even" ? "2n"
                                                                         : text);
    if (!match.hasMatch() || text.isEmpty())
        return std::nullopt;
    const QString step =
        match.captured(1) + (match.captured(2).isEmpty() ? "1" : match.captured(2));
    return Compound::Position{match.hasCaptured(1) ? step.toInt() : 0, match.captured(3).toInt()};
}

class SelectorParser {
public:
    explicit SelectorParser(QStringView text) : m_rest(text.trimmed()) {}

    std::optional<Selector> parse() && {
        do {
            Compound& compound = m_selector.compounds.emplace_back();
            if (m_selector.compounds.size() > 1)
                compound.relation = takeCombinator();
            if (m_selector.compounds.size() > kMostCompounds || !readCompound(compound))
                return std::nullopt;
        } while (!m_rest.isEmpty());
        return std::move(m_selector);
    }

private:
    QStringView take(qsizetype count) {
        count = std::min(count, m_rest.size());
        return std::exchange(m_rest, m_rest.sliced(count)).first(count);
    }

    QString takeName() {
        static const QRegularExpression name(
            R"(^(?:[\w-]|[^\x00-\x7f]|\\[0-9a-fA-F]{1,6}\s?|\\.)*+)");
        return unquoted(
            take(name.match(QString::fromRawData(m_rest.data(), m_rest.size())).capturedLength()));
    }

    /// What is between the bracket that comes next and its partner.
    QStringView takeBracketed() {
        const qsizetype end = findOutside(m_rest, u")]", 1);
        return take(end + 1).sliced(1, end - 1);
    }

    Compound::Relation takeCombinator() {
        m_rest = m_rest.trimmed();
        const qsizetype kind = QStringView(u">+~").indexOf(m_rest.front());
        if (kind >= 0)
            m_rest = m_rest.sliced(1).trimmed();
        return static_cast<Compound::Relation>(kind + 1);
    }

    bool readCompound(Compound& compound) {
        const qsizetype size = m_rest.size();
        if (m_rest.startsWith('*')) {
            take(1);
        } else if (const QString type = takeName(); !type.isEmpty()) {
            compound.traits.append(type);
            m_selector.specificity += kTypeWeight;
        }
        while (!m_rest.isEmpty() && !m_rest.front().isSpace() &&
               !QStringView(u">+~").contains(m_rest.front())) {
            if (!readCondition(compound))
                return false;
        }
        return m_rest.size() < size;
    }

    bool readCondition(Compound& compound) {
        if (m_rest.startsWith('['))
            return readAttribute(takeBracketed(), compound);
        const QChar mark = take(1).front();
        const QString name = takeName();
        if (mark == ':')
            return readPseudoClass(name.toLower(), compound);
        compound.traits.append(mark + name);
        m_selector.specificity += mark == '#' ? kIdWeight : kClassWeight;
        return (mark == '#' || mark == '.') && !name.isEmpty();
    }

    bool readAttribute(QStringView text, Compound& compound) {
        static const QRegularExpression form(
            R"(^\s*([\w:\\-]+)\s*(?:([~|^$*]?=)\s*(.*?)(\s+[iI])?\s*)?$)");
        const QRegularExpressionMatch match = form.match(text.toString());
        compound.attributes.push_back(
            {unquoted(match.captured(1)),
             match.hasCaptured(2) ? match.captured(2).front() : QChar(),
             unquoted(match.captured(3)),
             match.hasCaptured(4) ? Qt::CaseInsensitive : Qt::CaseSensitive});
        m_selector.specificity += kClassWeight;
        return match.hasMatch();
    }

    bool readPseudoClass(const QString& name, Compound& compound) {
        static const QRegularExpression positional(
            R"(^(first|last|only|nth|nth-last)-(child|of-type)$)");
        // A still picture is in none of these states.
        static const QStringList states{"hover",         "active",  "focus", "focus-within",
                                        "focus-visible", "visited", "target"};
        const QStringView arguments = m_rest.startsWith('(') ? takeBracketed() : QStringView();
        if (name == "is" || name == "where" || name == "not")
            return readAlternatives(name, arguments, compound);

        m_selector.specificity += kClassWeight;
        const QRegularExpressionMatch match = positional.match(name);
        if (!match.hasMatch()) {
            compound.traits.append(':' + name);
            return name == "root" || name == "empty" || states.contains(name);
        }
        auto position =
            name.startsWith("nth") ? parsePosition(arguments.toString()) : Compound::Position{};
        if (!position)
            return false;
        position->isOfType = match.captured(2) == "of-type";
        if (name.startsWith("only"))
            compound.positions.push_back(*position);
        position->isFromEnd = name.startsWith("only") || name.contains("last");
        compound.positions.push_back(*position);
        return true;
    }

    bool readAlternatives(const QString& name, QStringView arguments, Compound& compound) {
        Compound::Alternatives alternatives{.isNegated = name == "not"};
        qint64 specificity = 0;
        for (const QString& text : splitAt(arguments, ',')) {
            auto selector = SelectorParser(text).parse();
            if (!selector)
                return false;
            specificity = std::max(specificity, selector->specificity);
            alternatives.selectors.push_back(std::move(*selector));
        }
        m_selector.specificity += name == "where" ? 0 : specificity;
        compound.alternatives.push_back(std::move(alternatives));
        return true;
    }

    QStringView m_rest;
    Selector m_selector;
};

bool hasAttribute(const Element& element, const Compound::Attribute& wanted) {
    const QString value = element[wanted.name];
    const Qt::CaseSensitivity sensitivity = wanted.sensitivity;
    if (!element.attributes.contains(wanted.name))
        return false;
    switch (wanted.comparison.unicode()) {
    case '=':
        return value.compare(wanted.value, sensitivity) == 0;
    case '~':
        return value.simplified().split(' ').contains(wanted.value, sensitivity);
    case '|':
        return QString(value + '-').startsWith(wanted.value + '-', sensitivity);
    case '^':
        return !wanted.value.isEmpty() && value.startsWith(wanted.value, sensitivity);
    case '$':
        return !wanted.value.isEmpty() && value.endsWith(wanted.value, sensitivity);
    case '*':
        return !wanted.value.isEmpty() && value.contains(wanted.value, sensitivity);
    default:
        return true;
    }
}

} // namespace

std::optional<Selector> parseSelector(QStringView text) {
    return isNestedTooDeeply(text) ? std::nullopt : SelectorParser(text).parse();
}

SelectorMatcher::SelectorMatcher(const Element& root) {
    describe(root);
}

bool SelectorMatcher::matches(const Selector& selector, const Element& element) {
    return match(selector.compounds, element) == Outcome::Matches;
}

void SelectorMatcher::describe(const Element& element) {
    QStringList& traits = m_facts[&element].traits;
    traits = {element.name, '#' + element["id"]};
    for (const QString& name : element["class"].simplified().split(' ', Qt::SkipEmptyParts))
        traits.append('.' + name);
    if (!element.parent)
        traits.append(":root");
    if (element.children.empty())
        traits.append(":empty");
    traits.removeDuplicates();

    qint64 count = 0;
    QHash<QString, qint64> countByType;
    const Element* previous = nullptr;
    for (const auto& child : element.children) {
        if (!child->name.isEmpty()) {
            m_facts[child.get()] = {
                {}, std::exchange(previous, child.get()), {++count, ++countByType[child->name]}};
            describe(*child);
        }
    }
    for (; previous; previous = m_facts[previous].previous)
        m_facts[previous].count = {count, countByType[previous->name]};
}

SelectorMatcher::Outcome SelectorMatcher::match(std::span<const Compound> compounds,
                                                const Element& element) {
    using Relation = Compound::Relation;
    if (!fits(compounds.back(), element))
        return Outcome::FailsHere;
    if (compounds.size() == 1)
        return Outcome::Matches;

    const Relation relation = compounds.back().relation;
    const bool goesUp = relation == Relation::Descendant || relation == Relation::Child;
    const auto next = [&](const Element& from) {
        return goesUp ? from.parent : m_facts.at(&from).previous;
    };
    for (const Element* other = next(element); other; other = next(*other)) {
        const Outcome outcome = match(compounds.first(compounds.size() - 1), *other);
        if (outcome == Outcome::Matches || outcome == Outcome::FailsForAncestors ||
            relation == Relation::NextSibling)
            return outcome;
        if (relation == Relation::Child || (!goesUp && outcome == Outcome::FailsForSiblings))
            return Outcome::FailsForSiblings;
    }
    return goesUp ? Outcome::FailsForAncestors : Outcome::FailsForSiblings;
}

bool SelectorMatcher::fits(const Compound& compound, const Element& element) {
    const Facts& facts = m_facts.at(&element);
    io_detail::kSelectorSteps.check(m_steps += 1 + compound.traits.size() +
                                               std::ssize(compound.attributes) +
                                               std::ssize(compound.positions));
    const auto isAt = [&](const Compound::Position& position) {
        const int among = position.isOfType ? 1 : 0;
        const qint64 place =
            position.isFromEnd ? facts.count[among] + 1 - facts.place[among] : facts.place[among];
        const qint64 beyond = place - position.offset;
        return position.step == 0 ? beyond == 0
                                  : beyond % position.step == 0 && beyond / position.step >= 0;
    };
    const auto isAmong = [&](const Compound::Alternatives& list) {
        return list.isNegated != std::ranges::any_of(list.selectors, [&](const Selector& s) {
                   return matches(s, element);
               });
    };
    return std::ranges::all_of(
               compound.traits,
               [&](const QString& trait) { return facts.traits.contains(trait); }) &&
           std::ranges::all_of(compound.attributes,
                               [&](const auto& wanted) { return hasAttribute(element, wanted); }) &&
           std::ranges::all_of(compound.positions, isAt) &&
           std::ranges::all_of(compound.alternatives, isAmong);
}

} // namespace tawami::css
