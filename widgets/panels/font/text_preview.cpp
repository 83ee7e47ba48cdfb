#include "widgets/panels/font/text_preview.h"

#include "widgets/panels/controls.h"
#include "widgets/panels/font/glyph_painting.h"
#include "widgets/theme/theme.h"

#include <QPainter>

#include <numeric>

namespace tawami {

namespace {

constexpr double kPreviewEm = 26;
constexpr double kPreviewLine = 1.2 * kPreviewEm;
constexpr int kPreviewMargin = 5;

} // namespace

TextPreview::TextPreview(const Editor& editor) : m_editor(editor) {
    nameWidget(*this, tr("Font preview"),
               tr("Your text in this font. A box stands for a character that it lacks"));
    setFixedHeight(static_cast<int>(2 * kPreviewLine) + 2 * kPreviewMargin);
    connect(&editor, &Editor::shownChanged, this, [this] { update(); });
}

void TextPreview::setText(const QString& text) {
    m_text = text.normalized(QString::NormalizationForm_C);
    update();
}

void TextPreview::paintEvent(QPaintEvent* /*event*/) {
    const GlyphParts glyphs = glyphPartsOf(m_editor.shown());
    const FontSettings& font = m_editor.shown().font();
    const auto widthOf = [&](char32_t character) {
        return kPreviewEm * (glyphs.contains(character) ? advanceOf(glyphs.at(character)) +
                                                              font.letterSpacing / kUnitsPerEm
                                                        : 0.5);
    };
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setPen(mutedText(palette()));
    Vec2 pen{kPreviewMargin, kPreviewMargin + 0.9 * kPreviewEm};
    const auto makeRoom = [&](double needed) {
        if (pen.x > kPreviewMargin && pen.x + needed > width() - kPreviewMargin)
            pen = {kPreviewMargin, pen.y + kPreviewLine};
    };
    for (const QString& word : m_text.split(' ')) {
        const std::u32string characters = word.toStdU32String();
        makeRoom(
            std::transform_reduce(characters.begin(), characters.end(), 0.0, std::plus(), widthOf));
        for (const char32_t character : characters) {
            makeRoom(widthOf(character));
            if (glyphs.contains(character))
                paintGlyph(painter, glyphs.at(character), pen, kPreviewEm,
                           palette().text().color());
            else
                painter.drawRect(
                    QRectF(pen.x + 2, pen.y, widthOf(character) - 4, -0.6 * kPreviewEm));
            pen.x += widthOf(character);
        }
        pen.x += kPreviewEm * font.wordSpacing / kUnitsPerEm;
    }
}

} // namespace tawami
