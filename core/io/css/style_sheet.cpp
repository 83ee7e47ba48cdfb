#include "core/io/css/style_sheet.h"

#include "core/io/detail/limits.h"

#include <QRegularExpression>

namespace tawami::css {

namespace {

std::optional<bool> mediaFeatureHolds(const Declaration& feature) {
    static const QHash<QString, QString> preferences{{"prefers-color-scheme", "light"},
                                                     {"prefers-reduced-motion", "no-preference"},
                                                     {"prefers-contrast", "no-preference"},
                                                     {"forced-colors", "none"},
                                                     {"hover", "hover"}};
    if (!preferences.contains(feature.property))
        return std::nullopt;
    return preferences[feature.property] == feature.value;
}

} // namespace

StyleSheet::StyleSheet(const Element& root, Supports supports) : m_supports(std::move(supports)) {
    root.forEachElement([&](const Element& element) {
        if (element.name != "style" ||
            element.attributes.value("type", "text/css").toLower().section(';', 0, 0) != "text/css")
            return;
        const QString text = withoutComments(element.innerText().remove("<!--").remove("-->"));
        if (isNestedTooDeeply(text))
            m_isComplete = false;
        else
            addAtRule("@media " + element.attributes.value("media", "all"), text, false);
    });
    if (!m_rules.empty())
        m_matcher.emplace(root);
}

std::vector<Declaration> StyleSheet::declarationsFor(const Element& element) {
    std::vector<Declaration> declarations = parseDeclarations(withoutComments(element["style"]));
    std::ranges::reverse(declarations);
    if (m_matcher) {
        std::vector<std::tuple<bool, qint64, std::size_t>> order;
        for (const QString& trait : m_matcher->traitsOf(element) + QStringList{""}) {
            for (const std::size_t index : m_rulesByTrait.value(trait)) {
                if (const Rule& rule = m_rules[index]; m_matcher->matches(rule.selector, element))
                    order.emplace_back(!rule.isInLayer, rule.selector.specificity, index);
            }
        }
        std::ranges::sort(order, std::greater());
        for (const auto& entry : order) {
            const std::vector<Declaration>& more = *m_rules[std::get<2>(entry)].declarations;
            io_detail::kSelectorSteps.check(m_declarationCount += std::ssize(more));
            declarations.insert(declarations.end(), more.rbegin(), more.rend());
        }
    }
    std::ranges::stable_partition(declarations, &Declaration::isImportant);
    return declarations;
}

void StyleSheet::addRules(QStringView text, bool isInLayer) {
    for (qsizetype start = 0; start < text.size();) {
        const qsizetype open = findOutside(text, u"{;", start);
        const bool hasBody = open < text.size() && text[open] == '{';
        const qsizetype end = hasBody ? findOutside(text, u"}", open + 1) : open;
        const QString prelude = text.sliced(start, open - start).trimmed().toString();
        const QStringView body = hasBody ? text.sliced(open + 1, end - open - 1) : QStringView();
        if (prelude.startsWith('@'))
            addAtRule(prelude, body, isInLayer);
        else if (hasBody)
            addRule(prelude, body, isInLayer);
        start = end + 1;
    }
}

void StyleSheet::addAtRule(const QString& prelude, QStringView body, bool isInLayer) {
    const qsizetype nameEnd = findOutside(prelude, u" \t\r\n(\"'");
    const QString name = prelude.first(nameEnd).toLower();
    if (name == "@media" || name == "@supports") {
        bool applies = false;
        for (const QString& query : splitAt(prelude.sliced(nameEnd).toLower(), ',')) {
            const std::optional<bool> answer = holds(query, name == "@media");
            applies = applies || answer.value_or(false);
            m_isComplete = m_isComplete && answer;
        }
        m_hasIdleRules = m_hasIdleRules || !applies;
        if (applies)
            addRules(body, isInLayer);
    } else if (name == "@layer") {
        addRules(body, true);
    } else if (name.endsWith("keyframes")) {
        m_hasAnimation = true;
    } else if (!QStringList{"@font-face", "@charset", "@namespace", "@page"}.contains(name)) {
        m_isComplete = false;
    }
}

void StyleSheet::addRule(const QString& prelude, QStringView body, bool isInLayer) {
    static const QRegularExpression state(":(hover|active|focus|visited|target)");
    m_hasIdleRules = m_hasIdleRules || prelude.contains(state);
    const qsizetype nested = findOutside(body, u"{");
    m_isComplete = m_isComplete && nested == body.size();
    const auto declarations = std::make_shared<const std::vector<Declaration>>(parseDeclarations(
        nested == body.size() ? body : body.first(body.lastIndexOf(';', nested) + 1)));
    for (const QString& text : splitAt(prelude, ',')) {
        if (auto selector = parseSelector(text)) {
            const QStringList& traits = selector->compounds.back().traits;
            m_rulesByTrait[traits.isEmpty() ? "" : traits.last()].append(m_rules.size());
            m_rules.push_back({std::move(*selector), declarations, isInLayer});
        } else if (!text.contains("::")) {
            m_isComplete = false;
        }
    }
}

std::optional<bool> StyleSheet::holds(const QString& condition, bool isMedia) const {
    const QStringList words = splitAt(condition.simplified(), ' ');
    if (words.size() == 1) {
        const auto inner = asFunction(words[0]);
        if (!inner)
            return words[0] == "screen" || words[0] == "all" || words[0].isEmpty();
        if (findOutside(inner->arguments, u":") == inner->arguments.size())
            return inner->arguments.contains('(') && inner->name.isEmpty()
                       ? holds(inner->arguments, isMedia)
                       : std::nullopt;
        const std::vector<Declaration> feature = parseDeclarations(inner->arguments);
        if (feature.size() != 1)
            return std::nullopt;
        return isMedia ? mediaFeatureHolds(feature[0]) : m_supports(feature[0]);
    }

    const bool needsAll = !words.contains("or");
    bool result = needsAll;
    for (const QString& word : words) {
        if (QStringList{"not", "only", "and", "or"}.contains(word))
            continue;
        const std::optional<bool> part = holds(word, isMedia);
        if (!part)
            return std::nullopt;
        result = needsAll ? result && *part : result || *part;
    }
    return result != (words[0] == "not");
}

} // namespace tawami::css
