#include "widgets/panels/trace/palette_section.h"

#include "core/raster/oklab.h"

namespace tawami {

PaletteSection::PaletteSection(const Editor& editor, Change change)
    : Section({}), m_change(std::move(change)) {
    m_count = new NumberField(
        tr("Colour count"), tr("The most colours to use"), {1, kMostTraceColours},
        [this](double count, Editor::Step step) {
            m_change([&](TraceOptions& o) { o.colourCount = static_cast<int>(count); }, step);
        });
    m_swatches = new Swatches(
        tr("Palette"), tr("Click a colour to choose it. Shift+click another to merge it into that"),
        [this](std::size_t index, Qt::KeyboardModifiers modifiers) {
            if (modifiers.testFlag(Qt::ShiftModifier))
                repaintCurrent(m_palette[index].painted);
            m_current = index;
            showCurrent();
        });
    m_paint = new PaintField(
        tr("Palette colour"), tr("What the chosen colour is painted in"), editor,
        [this](const PaintField::Edit& edit, Editor::Step step) {
            const Paint paint =
                m_current < m_palette.size() ? edit(m_palette[m_current].painted) : Paint();
            repaintCurrent(isPainted(paint) ? std::get<Colour>(paint) : kNoColour, step);
        });
    m_drop = new ButtonField(tr("Drop Colour"), tr("Leave the chosen colour out, or bring it back"),
                             [this] {
                                 if (m_current < m_palette.size())
                                     repaintCurrent(m_palette[m_current].painted == kNoColour
                                                        ? m_palette[m_current].found
                                                        : kNoColour);
                             });
    addRow({}, {m_swatches});
    addRow(tr("Chosen"), {m_paint});
    addRow({}, {new ButtonField(tr("Merge Colour"),
                                tr("Paint the chosen colour in the one that is most like it"),
                                [this] { mergeCurrent(); }),
                m_drop});
    m_background = new SwitchField(
        tr("Background"), tr("Keep the ground, and the holes that show it"), [this](bool isOn) {
            m_change([&](TraceOptions& o) { o.dropsBackground = !isOn; }, Editor::Step::New);
        });
    m_gradients = new SwitchField(tr("Gradients"),
                                  tr("Make gradients of shading, and not bands of flat colour"),
                                  [this](bool isOn) {
                                      m_change(
                                          [&](TraceOptions& o) {
                                              o.isFlat = !isOn;
                                              o.colourCount = isOn ? std::nullopt : o.colourCount;
                                          },
                                          Editor::Step::New);
                                  });
    addRow(tr("Colours"), {m_count});
    addRow({}, {m_background, m_gradients});
}

void PaletteSection::display(const TraceOptions& options, std::vector<Recolouring> palette) {
    m_palette = std::move(palette);
    m_background->setChecked(!options.dropsBackground);
    m_gradients->setChecked(!options.isFlat && !options.colourCount);
    m_count->display(options.colourCount.value_or(static_cast<int>(m_palette.size())));
    std::vector<Colour> colours(m_palette.size());
    std::ranges::transform(m_palette, colours.begin(), &Recolouring::painted);
    m_swatches->display(std::move(colours));
    m_current = m_current < m_palette.size() ? m_current : 0;
    showCurrent();
}

void PaletteSection::repaintCurrent(Colour painted, Editor::Step step) {
    if (m_current >= m_palette.size())
        return;
    m_change(
        [&, old = m_palette[m_current], palette = m_palette](TraceOptions& o) {
            // Dropped, and not by itself, it is the ground.
            if (old.painted == kNoColour && std::ranges::count(o.recolourings, old) == 0)
                o.dropsBackground = false;
            for (const Recolouring& entry : palette) {
                if (entry != old && (entry.painted != old.painted || old.painted == kNoColour))
                    continue;
                std::erase_if(o.recolourings, [&](const Recolouring& earlier) {
                    return earlier.found == entry.found;
                });
                if (painted != entry.found)
                    o.recolourings.push_back({entry.found, painted});
            }
        },
        step);
}

void PaletteSection::mergeCurrent() {
    if (m_current >= m_palette.size())
        return;
    const Colour own = m_palette[m_current].painted;
    repaintCurrent(std::ranges::min(m_palette, {}, [&](const Recolouring& other) {
                       return std::pair(other.painted == own || other.painted == kNoColour,
                                        squaredLength(toOklab(other.painted) - toOklab(own)));
                   }).painted);
}

void PaletteSection::showCurrent() {
    const bool isDropped =
        m_current >= m_palette.size() || m_palette[m_current].painted == kNoColour;
    const Paint paint = isDropped ? Paint() : Paint(m_palette[m_current].painted);
    m_swatches->setCurrent(m_current);
    m_paint->display(paint);

    m_drop->setText(isDropped ? tr("Bring Back") : tr("Drop Colour"));
}

} // namespace tawami
