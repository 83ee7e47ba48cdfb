#include "widgets/panels/trace/palette_section.h"

#include "core/raster/oklab.h"

namespace tawami {

namespace {

constexpr Colour kDropped{0, 0, 0, 0};

} // namespace

PaletteSection::PaletteSection(Change change)
    : Section(tr("Colours")), m_change(std::move(change)) {
    const auto repaint = [this](const Paint& paint) {
        const auto* colour = std::get_if<Colour>(&paint);
        repaintCurrent(colour ? *colour : kDropped);
    };
    m_count = new NumberField(
        tr("Colour count"), tr("The most colours to use"), {1, kMostTraceColours},
        [this](double count) {
            m_change([&](TraceOptions& o) { o.colourCount = static_cast<int>(count); });
        });
    m_swatches = new Swatches(
        tr("Palette"), tr("Click a colour to choose it. Shift+click another to merge it into that"),
        [this](std::size_t index, Qt::KeyboardModifiers modifiers) {
            if (modifiers.testFlag(Qt::ShiftModifier))
                repaintCurrent(m_palette[index].painted);
            m_current = index;
            showCurrent();
        });
    m_paint =
        new PaintField(tr("Palette colour"), tr("What the chosen colour is painted in"), repaint);
    m_hex = new HexField(tr("Palette hex"), repaint);
    m_drop = new ButtonField(
        tr("Drop Colour"), tr("Leave the chosen colour out, or bring it back"), [this] {
            if (m_current < m_palette.size())
                repaintCurrent(m_palette[m_current].painted == kDropped ? m_palette[m_current].found
                                                                        : kDropped);
        });
    addRow({}, {m_swatches});
    addRow(tr("Chosen"), {m_paint, m_hex});
    addRow({}, {new ButtonField(tr("Merge Colour"),
                                tr("Paint the chosen colour in the one that is most like it"),
                                [this] { mergeCurrent(); }),
                m_drop});
    addRow(tr("At most"), {m_count});
}

void PaletteSection::display(const TraceOptions& options, std::vector<Recolouring> palette) {
    m_palette = std::move(palette);
    m_count->display(options.colourCount.value_or(static_cast<int>(m_palette.size())));
    std::vector<Colour> colours(m_palette.size());
    std::ranges::transform(m_palette, colours.begin(), &Recolouring::painted);
    m_swatches->display(std::move(colours));
    m_current = m_current < m_palette.size() ? m_current : 0;
    showCurrent();
}

void PaletteSection::repaintCurrent(Colour painted) {
    if (m_current >= m_palette.size())
        return;
    m_change([&, old = m_palette[m_current], palette = m_palette](TraceOptions& o) {
        for (const Recolouring& entry : palette) {
            if (entry != old && (entry.painted != old.painted || old.painted == kDropped))
                continue;
            std::erase_if(o.recolourings,
                          [&](const Recolouring& earlier) { return earlier.found == entry.found; });
            if (painted != entry.found)
                o.recolourings.push_back({entry.found, painted});
        }
    });
}

void PaletteSection::mergeCurrent() {
    if (m_current >= m_palette.size())
        return;
    const Colour own = m_palette[m_current].painted;
    repaintCurrent(std::ranges::min(m_palette, {}, [&](const Recolouring& other) {
                       return std::pair(other.painted == own || other.painted == kDropped,
                                        squaredLength(toOklab(other.painted) - toOklab(own)));
                   }).painted);
}

void PaletteSection::showCurrent() {
    const bool isDropped =
        m_current >= m_palette.size() || m_palette[m_current].painted == kDropped;
    const Paint paint = isDropped ? Paint() : Paint(m_palette[m_current].painted);
    m_swatches->setCurrent(m_current);
    m_paint->display(paint);
    m_hex->display(paint);
    m_drop->setText(isDropped ? tr("Bring Back") : tr("Drop Colour"));
}

} // namespace tawami
