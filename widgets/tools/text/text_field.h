#pragma once

#include "core/io/text/live_text.h"

#include <QKeyEvent>

#include <functional>

namespace tawami {

/// Text that is being typed: its words, its caret and what is selected.
class TextField {
public:
    explicit TextField(Text text);

    [[nodiscard]] const Text& text() const { return m_text; }
    [[nodiscard]] const text::TextLayout& layout() const { return m_layout; }
    [[nodiscard]] const text::Caret& caret() const { return m_layout.carets[m_caret]; }
    /// The carets from one end of the selection to the other.
    [[nodiscard]] std::span<const text::Caret> selection() const;

    /// Keeps the caret's place as far as it can.
    void setText(Text text);
    /// In place of what is selected.
    void insert(const QString& words);
    void moveCaretTo(Vec2 point, bool extendsSelection);
    void selectAll();

    /// What a key would do; empty if it is not for editing.
    [[nodiscard]] std::function<void()> commandFor(const QKeyEvent& key);

private:
    [[nodiscard]] QString words() const { return QString::fromStdString(m_text.content); }
    [[nodiscard]] std::size_t caretAt(qsizetype index) const;
    [[nodiscard]] std::size_t nearestCaret(Vec2 point, std::optional<int> line) const;
    [[nodiscard]] std::size_t stepped(int direction, bool byWord) const;
    [[nodiscard]] std::optional<std::size_t> destinationOf(const QKeyEvent& key) const;
    void copy() const;

    Text m_text;
    text::TextLayout m_layout;
    /// Among the layout's carets.
    std::size_t m_caret = 0;
    std::size_t m_anchor = 0;
};

} // namespace tawami
