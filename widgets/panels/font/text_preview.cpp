#include "widgets/panels/font/text_preview.h"

#include "core/font/typesetting.h"
#include "core/io/font_files.h"
#include "core/io/qt_types.h"
#include "core/operations/font/lettering.h"
#include "widgets/controls/fields.h"
#include "widgets/panels/font/glyph_painting.h"
#include "widgets/theme/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace tawami {

namespace {

constexpr double kPreviewEm = 26;
constexpr double kPreviewLine = 1.2 * kPreviewEm;
constexpr int kPreviewMargin = 5;

} // namespace

TextPreview::TextPreview(const Editor& editor, std::function<void()> pairChosen)
    : m_editor(editor), m_pairChosen(std::move(pairChosen)) {
    nameWidget(*this, tr("Font preview"),
               tr("Your text in this font. Click between two letters to correct their kerning"));
    setFixedHeight(static_cast<int>(2 * kPreviewLine) + 2 * kPreviewMargin);
    setCursor(Qt::IBeamCursor);
    connect(&editor, &Editor::shownChanged, this, [this] { update(); });
}

void TextPreview::setText(const QString& text) {
    m_text = text.normalized(QString::NormalizationForm_C).toStdU32String();
    update();
}

void TextPreview::setTypeface(std::shared_ptr<const Font> font) {
    m_font = std::move(font);
    update();
}

QString TextPreview::missing() const {
    QStringList characters;
    for (const char32_t character : m_text) {
        if (m_font && !m_font->numberOf({{character}}))
            characters.append(textOf({&character, 1}));
    }
    characters.removeDuplicates();
    return characters.join(' ');
}

void TextPreview::paintEvent(QPaintEvent* /*event*/) {
    // The font is made again only when a drag ends, so until then its shapes come from the canvas.
    const PartsByGlyph live =
        m_editor.isPreviewing() ? partsByGlyph(m_editor.shown()) : PartsByGlyph();
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    for (const auto& [glyph, origin, pair] : layOutText()) {
        if (pair && pair == m_pair)
            painter.fillRect(
                QRectF(origin.x - 1, origin.y - 0.85 * kPreviewEm, 2, 1.1 * kPreviewEm),
                kHighlightColour);
        if (const auto parts = live.find(glyph->id()); parts != live.end())
            paintGlyph(painter, parts->second, origin, kPreviewEm, palette().text().color());
        else
            paintGlyph(painter, *glyph, origin, kPreviewEm,
                       glyph->character == 0 ? mutedText(palette()) : palette().text().color());
    }
}

void TextPreview::mousePressEvent(QMouseEvent* event) {
    double nearest = kPreviewEm;
    m_pair.reset();
    for (const Placed& placed : layOutText()) {
        if (const double gap =
                distance(placed.origin - Vec2{0, kPreviewEm / 3}, fromQt(event->position()));
            placed.pair && gap < nearest) {
            nearest = gap;
            m_pair = placed.pair;
        }
    }
    update();
    m_pairChosen();
}

std::vector<TextPreview::Placed> TextPreview::layOutText() const {
    if (!m_font)
        return {};
    const std::vector<std::size_t> numbers = glyphsFor(*m_font, m_text);
    std::vector<Placed> line;
    Vec2 pen{kPreviewMargin, kPreviewMargin + 0.9 * kPreviewEm};
    std::size_t word = 0;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const FontGlyph& glyph = m_font->glyph(numbers[i]);
        const auto kerning =
            i > 0 ? m_font->kerning.find({numbers[i - 1], numbers[i]}) : m_font->kerning.end();
        pen.x += kerning == m_font->kerning.end() ? 0 : kPreviewEm * kerning->second / kUnitsPerEm;
        const char32_t before = i > 0 ? line.back().glyph->id().text.back() : 0;
        line.push_back({&glyph, pen,
                        canBeGlyph(before) && canBeGlyph(glyph.character)
                            ? std::optional(Pair(before, glyph.character))
                            : std::nullopt});
        pen.x += kPreviewEm * glyph.advance / kUnitsPerEm;
        if (glyph.character == U' ') {
            word = i + 1;
        } else if (pen.x > width() - kPreviewMargin) {
            // The word goes to the next line, or only this glyph if the word fills its line.
            word = line[word].origin.x > kPreviewMargin ? word : i;
            const Vec2 move{kPreviewMargin - line[word].origin.x, kPreviewLine};
            for (Placed& placed : std::span(line).subspan(word))
                placed.origin += move;
            pen += move;
        }
    }
    return line;
}

} // namespace tawami
