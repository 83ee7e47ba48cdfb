#pragma once

#include "app/window/export_preview.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/paint_field.h"

#include <QDialog>

namespace tawami {

/// Asks what to export and how, with a preview.
class ExportDialog : public QDialog {
public:
    /// It opens on the subject at `first`.
    ExportDialog(QWidget& window, Editor& editor, std::vector<ExportSubject> subjects,
                 std::size_t first);

    [[nodiscard]] const ExportSubject& subject() const { return m_subjects[m_subject]; }
    [[nodiscard]] const ExportSettings& settings() const { return m_settings; }

private:
    [[nodiscard]] Section* makeForm(std::size_t first);
    void addSizeRows(Section& form);
    void addKindRows(Section& form);
    void chooseSubject(std::size_t index);
    void makePreview();
    void display();

    Editor& m_editor;
    std::vector<ExportSubject> m_subjects;
    std::size_t m_subject = 0;
    ExportSettings m_settings;
    /// At a scale of 1. Zero until the preview is there.
    Vec2 m_naturalSize;
    ExportView* m_view;
    ChoiceField* m_format = nullptr;
    NumberField* m_scale = nullptr;
    NumberField* m_width = nullptr;
    NumberField* m_height = nullptr;
    PaintField* m_background = nullptr;
    ChoiceField* m_decimals = nullptr;
    NumberField* m_frames = nullptr;
    SwitchField* m_isCropped = nullptr;
    ChoiceField* m_style = nullptr;
    Note* m_remark;
    Job m_job;
};

} // namespace tawami
