#include "widgets/tools/text/text_tool.h"

#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/operations/shaping/text_edits.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/tools/tool_support.h"

#include <QFontDatabase>
#include <QFontInfo>
#include <QInputMethodEvent>

namespace tawami {

namespace {

/// The selected text, and the selected curve that is not text.
std::pair<const Item*, const Item*> textAndCurveOf(const Editor& editor) {
    std::pair<const Item*, const Item*> found;
    if (editor.selected().editable.size() > 2)
        return found;
    for (const ObjectId id : editor.selected().editable) {
        const Item& item = editor.document().at(id);
        if (item.segmentCount() > 0)
            (item->text ? found.first : found.second) = &item;
    }
    return found;
}

void replaceText(Editor& editor, const QString& name, const Item& item, const Text& text) {
    Object object = item.object();
    setText(object, text::typeset(text));
    Document document = editor.document();
    document.replace(item.id(), std::move(object));
    editor.apply(name, std::move(document), Selection{{item.id()}});
}

} // namespace

TextTool::TextTool(Editor& editor) : Tool(editor) {
    QObject::connect(&editor, &Editor::documentChanged, &m_connections, [this] { follow(); });
    QObject::connect(&editor, &Editor::wasReset, &m_connections, [this] { stopTyping(); });
    QObject::connect(&editor, &Editor::selectionChanged, &m_connections, [this] {
        if (m_id && !this->editor().selection().objects.contains(*m_id))
            stopTyping();
    });
}

CommandInfo TextTool::info() const {
    return {"text-tool", tr("Te&xt"), tr("Click to type, or click a curve to type along it"),
            "F8; Shift+T"};
}

void TextTool::addCommands(Commands& commands) {
    const auto typeIn = [this, &commands](ObjectId id) {
        const Item* item = editor().document().find(id);
        if (!item || !textOf(item->object()))
            return;
        Text text = item->object().text->text;
        commands[info().id]->trigger();
        startTyping(std::move(text), id);
    };
    // Queued, since the tool that asks is in the middle of a gesture.
    QObject::connect(&editor(), &Editor::typingWanted, &m_connections, typeIn,
                     Qt::QueuedConnection);
    commands.add(
        {"put-on-path", tr("Put Text on Pat&h"),
         tr("Make the selected text follow the selected curve")},
        [this] {
            const auto [words, curve] = textAndCurveOf(editor());
            const Vec2 middle = bounds(words->outline()).centre();
            const PathLocation place =
                closestPointWithin(curve->outline(), middle).value_or(PathPoint{}).location;
            replaceText(editor(), tr("Put Text on Path"), *words,
                        onBaseline(words->object().text->text,
                                   curve->outline().contours[place.contour], middle));
        },
        [this] {
            const auto [words, curve] = textAndCurveOf(editor());
            return words && curve;
        });
    commands.add(
        {"take-off-path", tr("Take Text o&ff Path"), tr("Make the selected text straight again")},
        [this] {
            const Item& words = *textAndCurveOf(editor()).first;
            Text straight = words->text->text;
            straight.baseline.reset();
            straight.toDocument.origin = bounds(words.outline()).centre();
            replaceText(editor(), tr("Take Text off Path"), words, straight);
        },
        [this] {
            const Item* words = textAndCurveOf(editor()).first;
            return words && words->object().text->text.baseline;
        });
}

Gesture TextTool::gestureAt(const Pointer& pointer) {
    if (const std::optional<Item> item = textAt(pointer)) {
        const auto moveCaret = [this](const Pointer& to, bool extends) {
            if (m_field)
                m_field->moveCaretTo(to.position, extends);
        };
        return {.hint = tr("Click to edit the text · Esc ends it"),
                .cursor = Qt::IBeamCursor,
                .press =
                    [=, this] {
                        if (m_id != item->id())
                            startTyping(item->object().text->text, item->id());
                        moveCaret(pointer, pointer.holds(Qt::ShiftModifier));
                    },
                .drag = [moveCaret](const Pointer& now) { moveCaret(now, true); },
                .doubleClick =
                    [this] {
                        if (m_field)
                            m_field->selectAll();
                    }};
    }
    // Nearer than for a drag, since text is often typed just inside a frame.
    const auto hit =
        pointer.holds(Qt::AltModifier)
            ? std::nullopt
            : editor().index().nearestEditable(pointer.position, pointer.markReach() / 2);
    if (!hit) {
        return {.hint = m_field ? tr("Type · Enter starts a line · Esc ends the text") : info().tip,
                .cursor = Qt::IBeamCursor,
                .press = [this, pointer] { startTyping(freshText(pointer), std::nullopt); }};
    }
    const Contour contour =
        editor().document().at(hit->key).outline().contours[hit->location.contour];
    return {.hint = tr("Click to type along this curve · Alt types straight"),
            .cursor = Qt::IBeamCursor,
            .highlight =
                [contour](Overlay& overlay, const Pointer&) {
                    overlay.path({{contour}}, kHighlightColour, 2.5);
                },
            .press =
                [=, this] {
                    startTyping(onBaseline(freshText(pointer), contour, pointer.position),
                                std::nullopt);
                }};
}

std::function<void()> TextTool::commandFor(const QKeyEvent& key) {
    if (!m_field)
        return {};
    if (key.key() == Qt::Key_Escape)
        return [this] { stopTyping(); };
    const std::function<void()> edit = m_field->commandFor(key);
    if (!edit)
        return {};
    return [this, edit] {
        edit();
        store();
    };
}

std::optional<Rect> TextTool::caret() const {
    if (!m_field)
        return std::nullopt;
    return Rect::spanning(m_field->caret().top, m_field->caret().bottom);
}

void TextTool::compose(const QInputMethodEvent& event) {
    if (m_field && !event.commitString().isEmpty()) {
        m_field->insert(event.commitString());
        store();
    }
    m_composed.reset();
    editor().cancelPreview();
    if (!m_field || event.preeditString().isEmpty())
        return;
    TextField composed = *m_field;
    composed.insert(event.preeditString());
    Document document = editor().document();
    Object object = m_id ? document.at(*m_id).object() : Object{.style = {Colour{}}};
    setText(object, text::typeset(composed.text()));
    if (m_id)
        document.replace(*m_id, std::move(object));
    else
        document.add(std::move(object));
    m_composed = std::move(composed);
    m_composedLength = event.preeditString().size();
    editor().preview(std::move(document));
}

void TextTool::paint(Overlay& overlay) const {
    if (!m_field) {
        Tool::paint(overlay);
        return;
    }
    const TextField& field = m_composed ? *m_composed : *m_field;
    const auto forEachLetter = [](std::span<const text::Caret> carets, const auto& visit) {
        for (std::size_t i = 1; i < carets.size(); ++i) {
            if (carets[i - 1].line == carets[i].line)
                visit(carets[i - 1], carets[i]);
        }
    };
    Path selected;
    forEachLetter(field.selection(), [&](const text::Caret& a, const text::Caret& b) {
        selected.contours.push_back(polygon(std::array{a.top, b.top, b.bottom, a.bottom}));
    });
    overlay.area(selected, translucent(kAccentColour, 70));
    forEachLetter(field.layout().carets, [&](const text::Caret& a, const text::Caret& b) {
        if (m_composed && a.index >= field.caret().index - m_composedLength &&
            b.index <= field.caret().index)
            overlay.curve({a.bottom, b.bottom}, kAccentColour, 2);
    });
    overlay.curve({field.caret().top, field.caret().bottom}, Qt::white, 4);
    overlay.curve({field.caret().top, field.caret().bottom}, kAccentColour, 2);
}

std::optional<Item> TextTool::textAt(const Pointer& pointer) const {
    const std::vector<Item>& items = editor().document().items();
    const auto found = std::ranges::find_if(items.rbegin(), items.rend(), [&](const Item& item) {
        if (!item->text || !item.isEditable() ||
            !item.paintedBounds().inflated(pointer.curveReach()).contains(pointer.position))
            return false;
        // The box of text round a circle takes in its middle.
        const Text& text = item->text->text;
        return closestPointWithin(item.outline(), pointer.position,
                                  text.size * text.toDocument.meanScale() / 2)
            .has_value();
    });
    return found == items.rend() ? std::nullopt : std::optional(*found);
}

Text TextTool::freshText(const Pointer& pointer) const {
    constexpr double kSizeOnScreen = 48;
    Text text = m_model.value_or(Text{
        .family =
            QFontInfo(QFontDatabase::systemFont(QFontDatabase::GeneralFont)).family().toStdString(),
        .size = QString::number(kSizeOnScreen * pointer.pixel, 'g', 2).toDouble()});
    text.content.clear();
    text.size *= text.toDocument.meanScale();
    text.toDocument = Affine::translation(pointer.position);
    if (std::exchange(text.baseline, std::nullopt))
        text.alignment = TextAlignment::Left;
    return text;
}

void TextTool::startTyping(Text text, std::optional<ObjectId> id) {
    stopTyping();
    if (id) {
        editor().select({{*id}});
        if (const QString family = QString::fromStdString(text.family);
            !QFontDatabase::hasFamily(family))
            emit editor().noticed(
                tr("The font %1 is not installed. The text keeps its look until you change it.")
                    .arg(family));
    }
    m_field.emplace(std::move(text));
    m_id = id;
    m_step = Editor::Step::New;
}

void TextTool::stopTyping() {
    if (m_field && m_id)
        m_model = m_field->text();
    if (std::exchange(m_composed, std::nullopt))
        editor().cancelPreview();
    m_field.reset();
    m_id.reset();
}

void TextTool::store() {
    if (!m_field)
        return;
    const Text text = m_field->text();
    const std::optional<ObjectId> id = m_id;
    if (id && editor().document().at(*id)->text->text == text)
        return;
    if (m_field->layout().hasGaps)
        emit editor().remarked(tr("No installed font has some of these characters."));
    Document document = editor().document();
    Object object = id ? document.at(*id).object() : Object{.style = {Colour{}}};
    setText(object, text::typeset(text));
    Parts parts;
    if (m_field->layout().outline.contours.empty()) {
        // What paints nothing could not be found again.
        m_id.reset();
        if (id)
            document = withoutObjects(std::move(document), {*id});
    } else if (id) {
        document.replace(*id, std::move(object));
        parts = {{*id}};
    } else {
        Document added;
        added.add(std::move(object));
        parts = addInto(document, currentLayer(editor()), added);
        m_id = *parts.objects.begin();
    }
    editor().apply(tr("Type"), std::move(document), Selection::of(std::move(parts)),
                   std::exchange(m_step, Editor::Step::Continued));
}

void TextTool::follow() {
    if (!m_field || !m_id)
        return;
    const Item* item = editor().document().find(*m_id);
    if (!item || !item->object().text || !item->isEditable())
        stopTyping();
    else if (item->object().text->text != m_field->text())
        m_field->setText(item->object().text->text);
}

} // namespace tawami
