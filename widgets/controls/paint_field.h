#pragma once

#include "widgets/controls/colour_picker.h"
#include "widgets/controls/number_field.h"
#include "widgets/controls/swatches.h"

namespace tawami {

/// A swatch, a hex code and an opacity. A click on the swatch unfolds a picker under them.
class PaintField : public QWidget {
public:
    /// Changes only what the user touched, so that paints which differ keep the rest.
    using Edit = std::function<Paint(const Paint&)>;
    using Changed = std::function<void(const Edit&, Editor::Step)>;

    /// The picker offers the colours of the editor's document.
    PaintField(const QString& name, const QString& tip, const Editor& editor, Changed changed);

    /// Nothing shows as "Mixed".
    void display(const std::optional<Paint>& paint);

private:
    class Sample;

    void makeHexField(const QString& name);
    void setUnfolded(bool isUnfolded);

    const Editor& m_editor;
    Changed m_changed;
    std::optional<Paint> m_paint;
    Sample* m_sample;
    QLineEdit* m_hex;
    NumberField* m_opacity;
    ColourPicker* m_picker;
    Swatches* m_swatches;
};

} // namespace tawami
