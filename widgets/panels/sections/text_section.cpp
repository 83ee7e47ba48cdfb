#include "core/io/text/live_text.h"
#include "core/operations/shaping/text_edits.h"
#include "widgets/panels/inspector_section.h"

#include <QFontDatabase>

namespace tawami {

namespace {

/// The font and the setting of the selected text.
class TextSection : public InspectorSection {
public:
    explicit TextSection(const PanelContext& context)
        : InspectorSection(tr("Text"), context),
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
              [this](double size, Editor::Step step) {
                  edit([&](Text& text) { text.size = size / text.toDocument.meanScale(); }, step);
              })),
          m_alignment(new ChoiceField(
              tr("Text alignment"), tr("Which part of each line stays in place"),
              {tr("Left"), tr("Centre"), tr("Right")},
              [this](int choice) {
                  edit([&](Text& text) { text.alignment = static_cast<TextAlignment>(choice); });
              })),
          m_lineHeight(new NumberField(
              tr("Line spacing"), tr("From baseline to baseline, as a share of the size"),
              {0, 1000, 1, "%"},
              [this](double percent, Editor::Step step) {
                  edit([&](Text& text) { text.lineHeight = percent / 100; }, step);
              })),
          m_letterSpacing(new NumberField(
              tr("Tracking"), tr("Extra room between letters, as a share of the size"),
              {-100, 1000, 1, "%"},
              [this](double percent, Editor::Step step) {
                  edit([&](Text& text) { text.letterSpacing = percent / 100; }, step);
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
        m_size->followUnitsOf(editor());
        addRow(tr("Font"), {m_family});
        addRow(tr("Size"), {m_size, m_face});
        addRow(tr("Leading"), {m_lineHeight, m_alignment});
        addRow(tr("Tracking"), {m_letterSpacing, m_flip});
        addRow(tr("On path"), {m_anchor});
    }

    [[nodiscard]] bool applies() const override {
        return !canvas().showsToolPage() && !selectedTexts().empty();
    }

    void refresh() override {
        const std::vector<const Text*> texts = selectedTexts();
        // Listing the fonts would slow the start.
        if (m_family->count() == 0)
            m_family->addItems(QFontDatabase::families());
        const auto family =
            sharedBy(texts, [](const Text* text) { return QString::fromStdString(text->family); });
        m_family->setPlaceholderText(family ? tr("%1 (missing)").arg(*family) : tr("Mixed"));
        m_family->setCurrentIndex(family ? m_family->findText(*family) : -1);
        m_face->display(sharedBy(texts, [](const Text* text) {
            return (text->isBold ? 1 : 0) + (text->isItalic ? 2 : 0);
        }));
        m_size->display(sharedBy(
            texts, [](const Text* text) { return text->size * text->toDocument.meanScale(); }));
        m_alignment->display(sharedBy(texts, std::mem_fn(&Text::alignment)));
        m_lineHeight->display(
            sharedBy(texts, [](const Text* text) { return 100 * text->lineHeight; }));
        m_letterSpacing->display(
            sharedBy(texts, [](const Text* text) { return 100 * text->letterSpacing; }));
        m_anchor->display(sharedBy(texts, [](const Text* text) { return 100 * text->anchor; }));
        const bool isOnPath =
            std::ranges::all_of(texts, [](const Text* text) { return text->baseline.has_value(); });
        setRowVisible(m_anchor, isOnPath);
        m_flip->setVisible(isOnPath);
    }

private:
    [[nodiscard]] std::vector<const Text*> selectedTexts() const {
        std::vector<const Text*> texts;
        for (const ObjectId id : editor().selected().editable) {
            if (const Text* text = textOf(editor().document().at(id).object()))
                texts.push_back(text);
        }
        return texts;
    }

    void edit(const std::function<void(Text&)>& change, Editor::Step step = Editor::Step::New) {
        const auto reset = [&](Object& object) {
            if (const Text* old = textOf(object)) {
                Text changed = *old;
                change(changed);
                setText(object, text::typeset(changed));
            }
        };
        editor().apply(tr("Set Text"),
                       withObjectsEdited(editor().document(), editor().selected().editable, reset),
                       step);
    }

    ChoiceField* m_family;
    ChoiceField* m_face;
    NumberField* m_size;
    ChoiceField* m_alignment;
    NumberField* m_lineHeight;
    NumberField* m_letterSpacing;
    SliderField* m_anchor;
    ButtonField* m_flip;
};

} // namespace

InspectorSection* makeTextSection(const PanelContext& context) {
    return new TextSection(context);
}

} // namespace tawami
