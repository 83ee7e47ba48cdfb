#include "widgets/tools/text/text_field.h"

#include <QClipboard>
#include <QGuiApplication>

namespace tawami {

TextField::TextField(Text text) : m_text(std::move(text)), m_layout(text::layOut(m_text)) {}

std::span<const text::Caret> TextField::selection() const {
    const auto [first, last] = std::minmax(m_caret, m_anchor);
    return std::span(m_layout.carets).subspan(first, last - first + 1);
}

void TextField::setText(Text text) {
    const qsizetype index = caret().index;
    m_text = std::move(text);
    m_layout = text::layOut(m_text);
    m_anchor = m_caret = caretAt(index);
}

void TextField::insert(const QString& words) {
    QString typed = QString(words).replace("\r\n", "\n").replace('\r', '\n').replace('\t', ' ');
    typed.removeIf(
        [](QChar letter) { return letter != '\n' && letter.category() == QChar::Other_Control; });
    const qsizetype first = selection().front().index;
    Text changed = m_text;
    changed.content =
        this->words().replace(first, selection().back().index - first, typed).toStdString();
    setText(std::move(changed));
    m_anchor = m_caret = caretAt(first + typed.size());
}

void TextField::moveCaretTo(Vec2 point, bool extendsSelection) {
    m_caret = nearestCaret(point, std::nullopt);
    if (!extendsSelection)
        m_anchor = m_caret;
}

void TextField::selectAll() {
    m_anchor = 0;
    m_caret = m_layout.carets.size() - 1;
}

std::function<void()> TextField::commandFor(const QKeyEvent& key) {
    if (const auto destination = destinationOf(key)) {
        return [this, to = *destination, extends = key.modifiers().testFlag(Qt::ShiftModifier)] {
            m_caret = to;
            m_anchor = extends ? m_anchor : to;
        };
    }
    if (key.matches(QKeySequence::SelectAll))
        return [this] { selectAll(); };
    if (key.matches(QKeySequence::Copy))
        return [this] { copy(); };
    if (key.matches(QKeySequence::Cut))
        return [this] {
            copy();
            insert({});
        };
    if (key.matches(QKeySequence::Paste))
        return [this] { insert(QGuiApplication::clipboard()->text()); };
    if (key.key() == Qt::Key_Backspace || key.key() == Qt::Key_Delete) {
        return [this, to = stepped(key.key() == Qt::Key_Delete ? 1 : -1,
                                   key.modifiers().testFlag(Qt::ControlModifier))] {
            m_caret = m_caret == m_anchor ? to : m_caret;
            insert({});
        };
    }
    if (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter)
        return [this] { insert("\n"); };
    if (!key.text().isEmpty() && key.text().front().category() != QChar::Other_Control &&
        !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))
        return [this, typed = key.text()] { insert(typed); };
    return {};
}

std::size_t TextField::caretAt(qsizetype index) const {
    const auto found = std::ranges::lower_bound(m_layout.carets, index, {}, &text::Caret::index);
    return std::min<std::size_t>(found - m_layout.carets.begin(), m_layout.carets.size() - 1);
}

std::size_t TextField::nearestCaret(Vec2 point, std::optional<int> line) const {
    const auto gapTo = [&](const text::Caret& caret) {
        // Beside a short line, its end is meant, and not a longer line above.
        const Vec2 down = normalized(caret.bottom - caret.top);
        const Vec2 gap = point - lerp(caret.top, caret.bottom, 0.5);
        const bool isOnLine = std::abs(dot(gap, down)) <= distance(caret.top, caret.bottom) / 2;
        return std::tuple(line && caret.line != line, !m_text.baseline && !isOnLine, length(gap));
    };
    return std::ranges::min_element(m_layout.carets, {}, gapTo) - m_layout.carets.begin();
}

std::size_t TextField::stepped(int direction, bool byWord) const {
    const QString all = words();
    const auto startsWord = [&](std::size_t place) {
        const qsizetype index = m_layout.carets[place].index;
        return index > 0 && index < all.size() && all[index - 1].isSpace() && !all[index].isSpace();
    };
    const std::size_t limit = direction < 0 ? 0 : m_layout.carets.size() - 1;
    std::size_t place = m_caret;
    while (place != limit) {
        place = direction < 0 ? place - 1 : place + 1;
        if (!byWord || startsWord(place))
            break;
    }
    return place;
}

std::optional<std::size_t> TextField::destinationOf(const QKeyEvent& key) const {
    const bool isFar = key.modifiers().testFlag(Qt::ControlModifier);
    const auto line =
        std::ranges::equal_range(m_layout.carets, caret().line, {}, &text::Caret::line);
    switch (key.key()) {
    case Qt::Key_Left:
        return stepped(-1, isFar);
    case Qt::Key_Right:
        return stepped(1, isFar);
    case Qt::Key_Up:
        return nearestCaret(caret().bottom, caret().line - 1);
    case Qt::Key_Down:
        return nearestCaret(caret().bottom, caret().line + 1);
    case Qt::Key_Home:
        return isFar ? 0 : line.begin() - m_layout.carets.begin();
    case Qt::Key_End:
        return (isFar ? m_layout.carets.end() : line.end()) - m_layout.carets.begin() - 1;
    default:
        return std::nullopt;
    }
}

void TextField::copy() const {
    const qsizetype first = selection().front().index;
    if (m_caret != m_anchor)
        QGuiApplication::clipboard()->setText(words().mid(first, selection().back().index - first));
}

} // namespace tawami
