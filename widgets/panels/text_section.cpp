#include "widgets/panels/text_section.h"

#include "core/io/text/live_text.h"
#include "core/operations/shaping/text_edits.h"

#include <QFontDatabase>

namespace tawami {

TextSection::TextSection(Editor& editor)
    : Section(tr("Text")), m_editor(editor),
      m_family(new ChoiceField(tr("Font"), tr("Any font that is installed"), {},
                               [this](int) {
                                   edit([&](Text& text) {
                                       text.family = m_family->currentText().toStdString();
                                   });
                               })),
      m_face(new ChoiceField(tr("Font style"), tr("Bold and italic"),
                             {tr("Regular"), tr("Bold"), tr("Italic"), tr("Bold italic")},
                             [this](int face) {
                                 edit([&](Text& text) {
                                     text.isBold = face % 2 == 1;
                                     text.isItalic = face >= 2;
                                 });
                             })),
      m_size(new NumberField(
          tr("Font size"), tr("The height of the em"), {0.001, 1e6},
          [this](double size) {
              edit([&](Text& text) { text.size = size / text.toDocument.meanScale(); },
                   Editor::Step::Continued);
          })),
      m_alignment(new ChoiceField(
          tr("Text alignment"), tr("Which part of each line stays in place"),
          {tr("Left"), tr("Centre"), tr("Right")},
          [this](int choice) {
              edit([&](Text& text) { text.alignment = static_cast<TextAlignment>(choice); });
          })),
      m_lineHeight(new NumberField(
          tr("Line spacing"), tr("From baseline to baseline, as a share of the size"),
          {0, 1000, 5, "%"},
          [this](double percent) {
              edit([&](Text& text) { text.lineHeight = percent / 100; }, Editor::Step::Continued);
          })),
      m_letterSpacing(
          new NumberField(tr("Tracking"), tr("Extra room between letters, as a share of the size"),
                          {-100, 1000, 1, "%"},
                          [this](double percent) {
                              edit([&](Text& text) { text.letterSpacing = percent / 100; },
                                   Editor::Step::Continued);
                          })),
      m_anchor(new SliderField(tr("Place on path"), tr("How far along its path the text is"),
                               {0, 100, 1, "%"},
                               [this](double percent, Editor::Step step) {
                                   edit([&](Text& text) { text.anchor = percent / 100; }, step);
                               })),
      m_flip(new ButtonField(tr("Other Side"), tr("Set the text on the other side of its path"),
                             [this] {
                                 edit([](Text& text) {
                                     if (text.baseline)
                                         text.baseline = reversed(*text.baseline);
                                     text.anchor = 1 - text.anchor;
                                 });
                             })) {
    m_size->followUnitsOf(editor);
    addRow(tr("Font"), {m_family});
    addRow(tr("Size"), {m_size, m_face});
    addRow(tr("Lines"), {m_alignment, m_lineHeight});
    addRow(tr("Tracking"), {m_letterSpacing, m_flip});
    addRow(tr("On path"), {m_anchor});
}

void TextSection::refresh() {
    const Item* front = m_editor.selected().frontmost;
    const Text* text = front && front->isEditable() ? textOf(front->object()) : nullptr;
    setVisible(text != nullptr);
    if (!text)
        return;
    // Listing the fonts would slow the start.
    if (m_family->count() == 0)
        m_family->addItems(QFontDatabase::families());
    const QString family = QString::fromStdString(text->family);
    m_family->setPlaceholderText(tr("%1 (missing)").arg(family));
    m_family->setCurrentIndex(m_family->findText(family));
    m_face->display((text->isBold ? 1 : 0) + (text->isItalic ? 2 : 0));
    m_size->display(text->size * text->toDocument.meanScale());
    m_alignment->display(text->alignment);
    m_lineHeight->display(100 * text->lineHeight);
    m_letterSpacing->display(100 * text->letterSpacing);
    m_anchor->display(100 * text->anchor);
    setRowVisible(m_anchor, text->baseline.has_value());
    m_flip->setVisible(text->baseline.has_value());
}

void TextSection::edit(const std::function<void(Text&)>& change, Editor::Step step) {
    m_editor.apply(tr("Set Text"),
                   withObjectsEdited(m_editor.document(), m_editor.selected().editable,
                                     [&](Object& object) {
                                         if (const Text* old = textOf(object)) {
                                             Text changed = *old;
                                             change(changed);
                                             setText(object, text::typeset(changed));
                                         }
                                     }),
                   step);
}

} // namespace tawami
