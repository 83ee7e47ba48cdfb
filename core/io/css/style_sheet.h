#pragma once

#include "core/io/css/selectors.h"
#include "core/io/css/syntax.h"

#include <functional>

namespace tawami::css {

/// The rules of every `<style>` in a tree, as they apply on a screen with a light theme.
class StyleSheet {
public:
    /// Answers @supports.
    using Supports = std::function<bool(const Declaration&)>;

    StyleSheet(const Element& root, Supports supports);

    /// Those of the rules and of the `style` attribute, the one that wins first. Throws FormatError
    /// past the limit on the work.
    std::vector<Declaration> declarationsFor(const Element& element);

    /// False if a rule that might apply could not be read.
    [[nodiscard]] bool isComplete() const { return m_isComplete; }
    /// Whether it has rules for another theme or medium, or for states such as hovering.
    [[nodiscard]] bool hasIdleRules() const { return m_hasIdleRules; }
    [[nodiscard]] bool hasAnimation() const { return m_hasAnimation; }

private:
    struct Rule {
        Selector selector;
        std::shared_ptr<const std::vector<Declaration>> declarations;
        bool isInLayer = false;
    };

    void addRules(QStringView text, bool isInLayer);
    void addAtRule(const QString& prelude, QStringView body, bool isInLayer);
    void addRule(const QString& prelude, QStringView body, bool isInLayer);
    /// Nothing if it cannot be told.
    [[nodiscard]] std::optional<bool> holds(const QString& condition, bool isMedia) const;

    Supports m_supports;
    std::vector<Rule> m_rules;
    /// By one of the traits that their last compound asks for, or by "" if there is none.
    QHash<QString, QList<std::size_t>> m_rulesByTrait;
    std::optional<SelectorMatcher> m_matcher;
    qint64 m_declarationCount = 0;
    bool m_isComplete = true;
    bool m_hasAnimation = false;
    bool m_hasIdleRules = false;
};

} // namespace tawami::css
