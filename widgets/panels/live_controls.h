#pragma once

#include "widgets/editor/editor.h"
#include "widgets/editor/job.h"
#include "widgets/panels/controls.h"

#include <QCheckBox>
#include <QPushButton>

class QSlider;

namespace tawami {

/// A slider with a number beside it. The slider is logarithmic unless its range starts at 0.
class SliderField : public QWidget {
public:
    /// The step is new for the first change of a drag, and continued for the rest.
    using Changed = std::function<void(double, Editor::Step)>;

    SliderField(const QString& name, const QString& tip, const NumberField::Range& range,
                const Changed& changed);

    void display(double value);
    void followUnitsOf(const Editor& editor) { m_number->followUnitsOf(editor); }
    /// Lets a typed number go beyond the slider's end.
    void allowAnyLarger() { m_number->setMaximum(NumberField::Range{}.most); }
    void displayNothing() { m_number->clear(); }

private:
    [[nodiscard]] double valueAt(int position) const;

    NumberField::Range m_range;
    QSlider* m_slider;
    NumberField* m_number;
    bool m_hasMoved = false;
};

class SwitchField : public QCheckBox {
public:
    SwitchField(const QString& text, const QString& tip, const std::function<void(bool)>& clicked);
    explicit SwitchField(QAction& toggle);
};

class ButtonField : public QPushButton {
public:
    ButtonField(const QString& text, const QString& tip, const std::function<void()>& clicked);
    /// Labelled as the action is, unless its row says enough for a shorter `label`.
    explicit ButtonField(QAction& action, const QString& label = {});
};

/// Appears, with a Cancel button, while a job takes long enough to notice.
class JobBar : public QWidget {
public:
    explicit JobBar(Job& job, const std::function<void()>& cancelled = {});
};

} // namespace tawami
