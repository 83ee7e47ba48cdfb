#pragma once

#include "core/font/font.h"
#include "widgets/editor/editor.h"

#include <QWidget>

namespace tawami {

/// Some text as the font will set it. A click between two letters chooses that pair.
class TextPreview : public QWidget {
public:
    using Pair = std::pair<char32_t, char32_t>;

    TextPreview(const Editor& editor, std::function<void()> pairChosen);

    void setText(const QString& text);
    /// May be null.
    void setTypeface(std::shared_ptr<const Font> font);

    [[nodiscard]] const std::optional<Pair>& pair() const { return m_pair; }
    /// The characters of the text that the font lacks, each once.
    [[nodiscard]] QString missing() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Placed {
        const FontGlyph* glyph = nullptr;
        Vec2 origin;
        /// With the glyph before it, if both have ink.
        std::optional<Pair> pair;
    };

    [[nodiscard]] std::vector<Placed> layOutText() const;

    const Editor& m_editor;
    std::function<void()> m_pairChosen;
    std::shared_ptr<const Font> m_font;
    std::u32string m_text;
    std::optional<Pair> m_pair;
};

} // namespace tawami
