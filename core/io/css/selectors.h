#pragma once

#include "core/io/detail/xml.h"

#include <QStringList>

#include <array>
#include <optional>
#include <span>
#include <unordered_map>

namespace tawami::css {

using Element = io_detail::XmlNode;

struct Selector;

/// What a selector asks of one element.
struct Compound {
    enum class Relation : unsigned char { Descendant, Child, NextSibling, LaterSibling };
    struct Attribute {
        QString name;
        /// The character before the "=", or that itself; null if any value will do.
        QChar comparison;
        QString value;
        Qt::CaseSensitivity sensitivity = Qt::CaseSensitive;
    };
    /// :nth-child(step·n + offset) and its kin.
    struct Position {
        qint64 step = 0;
        qint64 offset = 1;
        bool isFromEnd = false;
        bool isOfType = false;
    };
    /// :is(), :where() and :not().
    struct Alternatives {
        std::vector<Selector> selectors;
        bool isNegated = false;
    };

    /// To the compound before it.
    Relation relation = Relation::Descendant;
    /// Each as it is written: "path", ".a", "#b", ":root" or ":empty".
    QStringList traits;
    std::vector<Attribute> attributes;
    std::vector<Position> positions;
    std::vector<Alternatives> alternatives;
};

struct Selector {
    std::vector<Compound> compounds;
    qint64 specificity = 0;
};

/// Nothing if it has an error, or a part that is not supported.
std::optional<Selector> parseSelector(QStringView text);

/// Matches selectors against one tree, within a limit on the work for all of them together.
class SelectorMatcher {
public:
    explicit SelectorMatcher(const Element& root);

    [[nodiscard]] const QStringList& traitsOf(const Element& element) const {
        return m_facts.at(&element).traits;
    }
    /// Throws FormatError past the limit.
    bool matches(const Selector& selector, const Element& element);

private:
    /// How far a failure rules out other tries, which keeps backtracking from growing
    /// exponentially.
    enum class Outcome : unsigned char { Matches, FailsHere, FailsForSiblings, FailsForAncestors };
    struct Facts {
        QStringList traits;
        const Element* previous = nullptr;
        /// Among all its siblings, and among those of its type. Places count from 1.
        std::array<qint64, 2> place{1, 1};
        std::array<qint64, 2> count{1, 1};
    };

    void describe(const Element& element);
    Outcome match(std::span<const Compound> compounds, const Element& element);
    bool fits(const Compound& compound, const Element& element);

    std::unordered_map<const Element*, Facts> m_facts;
    qint64 m_steps = 0;
};

} // namespace tawami::css
