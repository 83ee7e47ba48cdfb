#include "widgets/panels/font/glyph_grid.h"

#include "core/io/font_files.h"
#include "core/io/qt_types.h"
#include "widgets/panels/controls.h"
#include "widgets/panels/font/glyph_painting.h"

#include <QPainter>
#include <QStyledItemDelegate>

namespace tawami {

namespace {

constexpr QSize kGlyphCell(27, 30);

char32_t characterAt(const QModelIndex& index) {
    return index.data(Qt::UserRole).toUInt();
}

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
        const std::vector<Item>& parts = m_grid.m_glyphs.at(characterAt(index));
        paintGlyph(
            *painter, parts,
            fromQt(QRectF(option.rect)).at({0.5, 0.75}) - Vec2{kEm * advanceOf(parts) / 2, 0}, kEm,
            option.palette.color(isChosen ? QPalette::HighlightedText : QPalette::Text));
    }

private:
    const GlyphGrid& m_grid;
};

GlyphGrid::GlyphGrid(const std::function<void(char32_t)>& chosen) {
    nameWidget(*this, tr("Glyphs"), tr("Click a glyph to open it on the canvas"));
    setFlow(LeftToRight);
    setWrapping(true);
    setResizeMode(Adjust);
    setUniformItemSizes(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedHeight(4 * kGlyphCell.height() + 2 * frameWidth());
    setItemDelegate(new Delegate(*this));
    const auto choose = [this, chosen] {
        if (!selectedItems().isEmpty())
            chosen(characterAt(currentIndex()));
    };
    connect(this, &QListWidget::itemSelectionChanged, this, choose);
    connect(this, &QListWidget::itemClicked, this, choose);
}

void GlyphGrid::display(GlyphParts glyphs, char32_t current) {
    const QSignalBlocker blocker(this);
    const bool hasSameCharacters = std::ranges::equal(
        glyphs, m_glyphs, [](const auto& a, const auto& b) { return a.first == b.first; });
    m_glyphs = std::move(glyphs);
    if (!hasSameCharacters) {
        clear();
        for (const auto& [character, parts] : m_glyphs)
            (new QListWidgetItem(textOf({&character, 1}), this))
                ->setData(Qt::UserRole, uint{character});
    }
    const auto found = m_glyphs.find(current);
    setCurrentRow(
        found == m_glyphs.end() ? -1 : static_cast<int>(std::distance(m_glyphs.begin(), found)),
        QItemSelectionModel::ClearAndSelect);
    viewport()->update();
}

} // namespace tawami
