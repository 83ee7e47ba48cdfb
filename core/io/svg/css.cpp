#include "core/io/svg/css.h"

#include <QRegularExpression>

#include <span>

namespace tawami::svg {

namespace {

struct Declaration {
    QString property;
    QString value;
    bool isImportant = false;
};

/// Conditions on one element, such as "path", ".a" and "#b".
struct Compound {
    QStringList conditions;
    bool isChildOfPrevious = false;
};

struct Rule {
    std::vector<Compound> selector;
    std::vector<Declaration> declarations;
    int specificity = 0;
};

QString withoutComments(QString css) {
    static const QRegularExpression comment(R"(/\*.*?\*/|<!--|-->)",
                                            QRegularExpression::DotMatchesEverythingOption);
    return css.remove(comment);
}

std::vector<Declaration> parseDeclarations(const QString& text) {
    std::vector<Declaration> declarations;
    for (const QString& entry : text.split(';')) {
        if (const qsizetype colon = entry.indexOf(':'); colon > 0) {
            const QString value = entry.mid(colon + 1);
            declarations.push_back({entry.left(colon).trimmed().toLower(),
                                    value.section('!', 0, 0).trimmed(), value.contains('!')});
        }
    }
    return declarations;
}

/// Everything that a selector can ask of the element.
QStringList traitsOf(const Element& element) {
    QStringList traits{"*", element.name, '#' + element["id"]};
    for (const QString& name : element["class"].simplified().split(' ', Qt::SkipEmptyParts))
        traits.append('.' + name);
    if (!element.parent)
        traits.append(":root");
    return traits;
}

/// Whether the selector's last compound fits the element, and the earlier ones its ancestors.
bool matches(std::span<const Compound> selector, const Element& element) {
    const auto fits = [](const Compound& compound, const Element& candidate) {
        const QStringList traits = traitsOf(candidate);
        return std::ranges::all_of(compound.conditions,
                                   [&](const QString& c) { return traits.contains(c); });
    };
    if (!fits(selector.back(), element))
        return false;
    const auto outer = selector.first(selector.size() - 1);
    if (outer.empty())
        return true;
    const Element* ancestor = element.parent;
    // Trying only the nearest ancestor that fits keeps the time linear.
    while (ancestor && !selector.back().isChildOfPrevious && !fits(outer.back(), *ancestor))
        ancestor = ancestor->parent;
    return ancestor && matches(outer, *ancestor);
}

class StyleSheet {
public:
    void add(const QString& text) {
        const QString css = withoutComments(text);
        int depth = 0;
        qsizetype start = 0;
        qsizetype brace = 0;
        for (qsizetype i = 0; i < css.size(); ++i) {
            const int outer = depth;
            depth = std::max(depth + int{css[i] == '{'} - int{css[i] == '}'}, 0);
            if (outer == 0 && depth == 1) {
                brace = i;
            } else if (outer == 1 && depth == 0) {
                addBlock(css.mid(start, brace - start).trimmed(),
                         css.mid(brace + 1, i - brace - 1));
                start = i + 1;
            } else if (css[i] == ';' && depth == 0) {
                m_isComplete = m_isComplete && !css.mid(start, i - start).contains("@import");
                start = i + 1;
            }
        }
    }

    void applyTo(Element& element) const {
        std::vector<std::pair<int, std::size_t>> order;
        for (const QString& trait : m_rules.empty() ? QStringList() : traitsOf(element)) {
            for (const std::size_t rule : m_rulesByTrait.value(trait)) {
                if (matches(m_rules[rule].selector, element))
                    order.emplace_back(m_rules[rule].specificity, rule);
            }
        }
        std::ranges::sort(order);
        std::vector<Declaration> declarations;
        for (const auto& entry : order)
            std::ranges::copy(m_rules[entry.second].declarations, std::back_inserter(declarations));
        std::ranges::move(parseDeclarations(withoutComments(element["style"])),
                          std::back_inserter(declarations));
        std::ranges::stable_sort(declarations, {}, &Declaration::isImportant);
        for (const Declaration& declaration : declarations)
            element.attributes.insert(declaration.property, declaration.value);
    }

    [[nodiscard]] bool isComplete() const { return m_isComplete; }

private:
    void addBlock(const QString& selectors, const QString& body) {
        if (selectors.startsWith('@')) {
            m_isComplete = m_isComplete && selectors.startsWith("@font-face");
            return;
        }
        const std::vector<Declaration> declarations = parseDeclarations(body);
        for (const QString& selector : selectors.split(','))
            addRule(selector, declarations);
    }

    void addRule(QString selector, const std::vector<Declaration>& declarations) {
        static const QRegularExpression condition(R"([.#]?[\w-]+|\*|:root)",
                                                  QRegularExpression::UseUnicodePropertiesOption);
        Rule rule{.declarations = declarations};
        bool isChild = false;
        for (const QString& word : selector.replace('>', " > ").simplified().split(' ')) {
            if (word == ">") {
                isChild = true;
                continue;
            }
            Compound compound{.isChildOfPrevious = std::exchange(isChild, false)};
            for (const QRegularExpressionMatch& match : condition.globalMatch(word)) {
                const QChar kind = match.captured().front();
                compound.conditions.append(match.captured());
                rule.specificity += kind == '#'                  ? 10000
                                    : kind == '.' || kind == ':' ? 100
                                                                 : int{kind != '*'};
            }
            if (word.isEmpty() || compound.conditions.join("") != word) {
                m_isComplete = false;
                return;
            }
            rule.selector.push_back(std::move(compound));
        }
        if (rule.selector.empty())
            return;
        m_rulesByTrait[rule.selector.back().conditions.last()].push_back(m_rules.size());
        m_rules.push_back(std::move(rule));
    }

    std::vector<Rule> m_rules;
    QHash<QString, QList<std::size_t>> m_rulesByTrait;
    bool m_isComplete = true;
};

} // namespace

bool applyStyleSheets(Element& root) {
    StyleSheet sheet;
    root.forEachElement([&](const Element& element) {
        if (element.name == "style")
            sheet.add(element.innerText());
    });
    root.forEachElement([&](Element& element) { sheet.applyTo(element); });
    return sheet.isComplete();
}

} // namespace tawami::svg
