#include "widgets/panels/font/glyph_grid.h"

#include "core/io/font_files.h"
#include "core/io/qt_types.h"
#include "widgets/canvas/overlay.h"
#include "widgets/controls/fields.h"
#include "widgets/panels/font/glyph_painting.h"
#include "widgets/theme/theme.h"

#include <QPainter>
#include <QStyledItemDelegate>

#include <ranges>

namespace tawami {

namespace {

constexpr QSize kGlyphCell(27, 30);

} // namespace

class GlyphGrid::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(GlyphGrid& grid) : QStyledItemDelegate(&grid), m_grid(grid) {}

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& /*option*/,
                                 const QModelIndex& /*index*/) const override {
        return kGlyphCell;
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        constexpr double kEm = 24;
        const bool isChosen = option.state.testFlag(QStyle::State_Selected);
        if (isChosen)
            painter->fillRect(option.rect, option.palette.highlight());
        const GlyphId& id = m_grid.m_ids.at(index.row());
        const Vec2 middle = fromQt(QRectF(option.rect)).at({0.5, 0.75});
        if (const auto parts = m_grid.m_glyphs.find(id); parts != m_grid.m_glyphs.end()) {
            paintGlyph(*painter, parts->second,
                       middle - Vec2{kEm * advanceOf(parts->second) / 2, 0}, kEm,
                       option.palette.color(isChosen ? QPalette::HighlightedText : QPalette::Text));
            return;
        }
        const FontGlyph& made = m_grid.m_font->glyph(m_grid.m_font->numberOf(id).value_or(0));
        painter->fillRect(option.rect, translucent(kHighlightColour, 30));
        paintGlyph(*painter, made, middle - Vec2{kEm * made.advance / kUnitsPerEm / 2, 0}, kEm,
                   mutedText(option.palette));
    }

private:
    const GlyphGrid& m_grid;
};

GlyphGrid::GlyphGrid(const std::function<void(const GlyphId&)>& chosen) {
    nameWidget(*this, tr("Glyphs"), tr("Click a glyph to open it on the canvas"));
    setFlow(LeftToRight);
    setWrapping(true);
    setResizeMode(Adjust);
    setUniformItemSizes(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedHeight(3 * kGlyphCell.height() + 2 * frameWidth());
    setItemDelegate(new Delegate(*this));
    const auto choose = [this, chosen] {
        if (!selectedItems().isEmpty())
            chosen(GlyphId(m_ids.at(currentRow())));
    };
    connect(this, &QListWidget::itemSelectionChanged, this, choose);
    connect(this, &QListWidget::itemClicked, this, choose);
}

void GlyphGrid::display(PartsByGlyph glyphs, std::shared_ptr<const Font> font,
                        const GlyphId& current) {
    const QSignalBlocker blocker(this);
    const bool hasSameWritten =
        std::ranges::equal(glyphs | std::views::keys, m_glyphs | std::views::keys);
    m_glyphs = std::move(glyphs);
    m_font = std::move(font);
    std::vector<GlyphId> ids;
    std::ranges::copy(m_glyphs | std::views::keys, std::back_inserter(ids));
    for (const FontGlyph& glyph :
         m_font ? std::span(m_font->glyphs) : std::span<const FontGlyph>()) {
        if (glyph.isMade && !m_glyphs.contains(glyph.id()))
            ids.push_back(glyph.id());
    }
    if (std::exchange(m_ids, ids) != ids || !hasSameWritten) {
        clear();
        for (const GlyphId& id : m_ids) {
            auto* item = new QListWidgetItem(textOf(id.text), this);
            if (!m_glyphs.contains(id)) {
                item->setFlags(Qt::ItemIsEnabled);
                item->setToolTip(tr("%1 is made from your other glyphs. Write it to replace this.")
                                     .arg(textOf(id.text)));
            }
        }
    }
    const auto found = m_glyphs.find(current);
    setCurrentRow(
        found == m_glyphs.end() ? -1 : static_cast<int>(std::distance(m_glyphs.begin(), found)),
        QItemSelectionModel::ClearAndSelect);
    viewport()->update();
}

} // namespace tawami
