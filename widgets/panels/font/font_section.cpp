#include "widgets/panels/font/font_section.h"

#include "core/font/outlines.h"
#include "core/io/font_files.h"
#include "widgets/panels/font/text_preview.h"

#include <QLineEdit>

namespace tawami {

namespace {

/// The glyph's room in a line, in the document.
Rect roomOf(const Glyph& glyph) {
    return Rect::spanning(glyph.origin - Vec2{0, 0.95 * glyph.em},
                          glyph.origin + Vec2{glyph.advance, 0.3 * glyph.em});
}

} // namespace

FontSection::FontSection(const PanelContext& context)
    : InspectorSection(tr("Font Maker"), context),
      m_advice(new Note(
          tr("Print a blank sheet, write a character in each box, and read a photo or scan of it. "
             "Rows of letters on plain paper work too, and so does any selected outline."))),
      m_grid(new GlyphGrid([this](const GlyphId& id) { openGlyph(id); })) {
    addToHeading(new ButtonField(command("leave-workspace"), tr("Back to Drawing")));
    addRow({}, {m_advice, m_grid});
    addRow({}, {new ButtonField(command("blank-sheet"), tr("Blank Sheet…")),
                new ButtonField(command("read-sheet"))});
    addRow({}, {new ButtonField(command("read-glyph-folder"), tr("Read Folder…")),
                new ButtonField(command("give-characters"), tr("From Selection…"))});
    addRow({}, {m_glyphSection = makeGlyphRows()});
    addRow({}, {m_fontSection = makeFontRows()});
    connect(&m_building, &Job::failed, m_missing, [this](const QString& cause) {
        m_missing->setText(cause);
        setRowVisible(m_missing, true);
    });
}

void FontSection::decorate(Overlay& overlay) {
    constexpr double kSmallestEm = 12;
    constexpr double kSmallestLabelledEm = 220;
    const Rect visible = overlay.visibleArea();
    for (const auto& [id, parts] : partsByGlyph(editor().shown())) {
        const Glyph glyph = glyphOf(parts[0]);
        const Rect room = roomOf(glyph);
        if (glyph.em < kSmallestEm * overlay.pixel() || !room.intersects(visible))
            continue;
        const bool isCurrent = id == currentGlyph();
        const QColor colour = translucent(kAccentColour, isCurrent ? 190 : 55);
        for (const double side : {0.0, 1.0})
            overlay.line(room.at({side, 0}), room.at({side, 1}), colour);
        for (const auto& [height, name] : {std::pair{0.0, tr("Baseline")},
                                           {m_heights.small, tr("x-height")},
                                           {m_heights.capital, tr("Capitals")}}) {
            const double y = glyph.origin.y - height * glyph.em / kUnitsPerEm;
            const double overhang = 0.08 * glyph.em;
            overlay.line({room.min.x - overhang, y}, {room.max.x + overhang, y}, colour,
                         height == 0 ? Qt::SolidLine : Qt::DashLine);
            if (isCurrent && glyph.em > kSmallestLabelledEm * overlay.pixel())
                overlay.caption({room.max.x + overhang, y - 10 * overlay.pixel()}, name);
        }
    }
}

Section* FontSection::makeGlyphRows() {
    const auto field = [this](const QString& caption, const QString& name, const QString& tip,
                              double GlyphMeasures::* measure) {
        const double least = measure == &GlyphMeasures::height ? 1 : -kFarthestInFont / 4;
        auto* number = new NumberField(
            name, tip + tr(", in thousandths of the em"), {least, kFarthestInFont / 4, 10},
            [this, measure](double value, Editor::Step step) {
                const PartsByGlyph glyphs = partsByGlyph(editor().document());
                if (const auto parts = glyphs.find(currentGlyph()); parts != glyphs.end()) {
                    GlyphMeasures measures = measuresOf(parts->second);
                    measures.*measure = value;
                    editor().apply(tr("Change Metrics"),
                                   withGlyphMeasures(editor().document(), parts->first, measures),
                                   step);
                }
            });
        number->setDecimals(0);
        number->setCaption(caption);
        m_measures.emplace_back(number, measure);
        return number;
    };
    auto* section = new Section({});
    section->addRow(tr("Glyph"),
                    {field(tr("H"), tr("Glyph height"), tr("From its lowest point to its highest"),
                           &GlyphMeasures::height),
                     field(tr("Rise"), tr("Glyph rise"),
                           tr("Of its lowest point above the baseline"), &GlyphMeasures::bottom)});
    section->addRow(tr("Bearings"),
                    {field(tr("L"), tr("Left bearing"), tr("The room on its left"),
                           &GlyphMeasures::leftBearing),
                     field(tr("R"), tr("Right bearing"), tr("The room on its right"),
                           &GlyphMeasures::rightBearing)});
    return section;
}

Section* FontSection::makeFontRows() {
    constexpr double kMost = FontSettings::kMostSpacing;
    m_preview = new TextPreview(editor(), [this] { refreshPreview(); });
    m_missing = new Note;
    m_missing->setObjectName("Missing characters");
    m_kerning = new NumberField(
        tr("Kerning"), tr("Added to the marked pair's automatic kerning, in thousandths of the em"),
        {-kMost, kMost, 10},
        [this](double value, Editor::Step step) { correctKerning(value, step); });
    m_weight = new NumberField(
        tr("Font weight"), tr("Added to the width of the pen, in thousandths of the em"),
        {-FontSettings::kMostWeight, FontSettings::kMostWeight, 5},
        [this](double value, Editor::Step step) {
            changeFont(step, [&](FontSettings& font) { font.weight = value; });
        });
    auto* text = new QLineEdit;
    nameWidget(*text, tr("Preview text"), tr("Type a line to see it in this font"));
    text->setText(tr("To Zoë: “hello” – the quick brown fox!"));
    m_preview->setText(text->text());
    connect(text, &QLineEdit::textChanged, this, [this](const QString& line) {
        m_preview->setText(line);
        refreshPreview();
    });
    text->setCursorPosition(0);
    m_family = new QLineEdit;
    nameWidget(*m_family, tr("Font family"), tr("The name by which other programs list the font"));
    // On each key, so that a save or an export in mid-word has the name too.
    connect(m_family, &QLineEdit::textEdited, this, [this](const QString& family) {
        Document document = editor().document();
        FontSettings font = document.font();
        font.family = family.toStdString();
        document.setFont(std::move(font));
        editor().apply(tr("Name Font"), std::move(document), Editor::Step::Continued);
    });
    m_letterSpacing = new NumberField(
        tr("Letter spacing"), tr("Room added to every glyph, in thousandths of the em"),
        {-kMost, kMost, 10}, [this](double value, Editor::Step step) {
            changeFont(step, [&](FontSettings& font) { font.letterSpacing = value; });
        });
    m_wordSpacing =
        new NumberField(tr("Word spacing"), tr("The width of a space, in thousandths of the em"),
                        {0, kMost, 10}, [this](double value, Editor::Step step) {
                            changeFont(step, [&](FontSettings& font) { font.wordSpacing = value; });
                        });
    auto* section = new Section({});
    section->addRow({}, {m_preview});
    section->addRow({}, {m_missing});
    section->addRow(tr("Text"), {text});
    section->addRow(tr("Kerning"), {m_kerning});
    section->addRow(tr("Weight"), {m_weight});
    m_letterSpacing->setCaption(tr("Letter"));
    m_wordSpacing->setCaption(tr("Word"));
    section->addRow(tr("Spacing"), {m_letterSpacing, m_wordSpacing});
    section->addRow(tr("Name"), {m_family});
    return section;
}

GlyphId FontSection::currentGlyph() const {
    const Item* item = editor().selected().frontmost;
    return item ? glyphOf(*item).id() : GlyphId{};
}

void FontSection::openGlyph(const GlyphId& id) {
    ObjectSet ids;
    Rect area;
    for (PartsByGlyph glyphs = partsByGlyph(editor().document()); const Item& part : glyphs[id]) {

        ids.insert(part.id());
        area.include(roomOf(glyphOf(part)).united(part.paintedBounds()));
    }
    editor().select({ids});
    canvas().fit(area);
}

void FontSection::changeFont(Editor::Step step, const std::function<void(FontSettings&)>& edit) {
    Document document = editor().document();
    FontSettings font = document.font();
    edit(font);
    document.setFont(std::move(font));
    editor().apply(tr("Change Font"), std::move(document), step);
}

void FontSection::display() {
    const PartsByGlyph glyphs = partsByGlyph(editor().document());
    const auto current = glyphs.find(currentGlyph());
    m_heights = letterHeightsOf(glyphPartsOf(editor().document()));
    m_advice->setVisible(glyphs.empty());
    m_grid->setVisible(!glyphs.empty());
    m_grid->display(glyphs, m_font, currentGlyph());
    setRowVisible(m_glyphSection, current != glyphs.end());
    const GlyphMeasures measures =
        current != glyphs.end() ? measuresOf(current->second) : GlyphMeasures{};
    for (const auto& [field, measure] : m_measures)
        field->display(measures.*measure);
    const FontSettings& font = editor().document().font();
    setRowVisible(m_fontSection, !glyphs.empty());
    if (m_family->text() != QString::fromStdString(font.family))
        m_family->setText(QString::fromStdString(font.family));
    m_letterSpacing->display(font.letterSpacing);
    m_wordSpacing->display(font.wordSpacing);
    m_weight->display(font.weight);
    refreshPreview();
}

void FontSection::refreshPreview() {
    m_preview->setTypeface(m_font);
    m_missing->setText(tr("Not in the font: %1").arg(m_preview->missing()));
    setRowVisible(m_missing, !m_preview->missing().isEmpty());
    const std::optional<TextPreview::Pair>& pair = m_preview->pair();
    setRowVisible(m_kerning, pair.has_value());
    if (!pair)
        return;
    const auto& corrections = editor().document().font().kerning;
    m_kerning->setCaption(textOf(std::u32string{pair->first, pair->second}));
    m_kerning->display(corrections.contains(*pair) ? corrections.at(*pair) : 0);
}

void FontSection::correctKerning(double value, Editor::Step step) {
    changeFont(step, [&](FontSettings& font) {
        if (const auto& pair = m_preview->pair())
            font.kerning[*pair] = value;
        std::erase_if(font.kerning, [](const auto& entry) { return entry.second == 0; });
    });
}

void FontSection::refresh() {
    display();
    if (std::exchange(m_built, editor().history().revision()) == editor().history().revision())
        return;
    m_building.start(
        [document = editor().document()](const Progress& progress) {
            return partsByGlyph(document).empty()
                       ? nullptr
                       : std::make_shared<const Font>(fontOf(document, progress));
        },
        [this](std::shared_ptr<const Font> font) {
            m_font = std::move(font);
            display();
        });
}

InspectorSection* makeFontSection(const PanelContext& context) {
    return new FontSection(context);
}

} // namespace tawami
