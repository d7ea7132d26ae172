# frozen_string_literal: true

module ValidatedForm
  # Finds the record that each submitted row of one `…_attributes` went into.
  class Rows
    def initialize(owner, association)
      @owner = owner
      @association = association
    end

    def records = Array.wrap(target)

    # Gives `[key, record, what was sent]` for each row that has a record. A lone nested record has no key.
    def pair(sent)
      return sent.is_a?(Hash) && target ? [[nil, target, sent]] : [] unless target.respond_to?(:to_ary)

      saved, added = rows_in(sent).partition { |_, row| row["id"].present? }
      pair_saved(saved) + pair_added(added.reject { |_, row| rejected?(row) })
    end

    private

    # What is in memory. Reading the association would load every row.
    def target
      return @owner.try(@association) unless @owner.class.try(:reflect_on_association, @association)

      @owner.association(@association.to_sym).target
    end

    def rows_in(sent)
      rows = sent.is_a?(Hash) ? sent.to_a : Array.wrap(sent).each_with_index.map { |row, index| [index, row] }
      rows.select { |_, row| row.is_a?(Hash) }
    end

    def pair_saved(rows)
      by_id = records.index_by { |record| record.try(:id).to_s }
      rows.filter_map { |key, row| [key, by_id[row["id"].to_s], row] if by_id.key?(row["id"].to_s) }
    end

    # Rows are built in order, after any that the model had already. If there are too few, none can be trusted.
    def pair_added(rows)
      built = records.reject { |record| record.try(:persisted?) }.last(rows.size)
      built.size == rows.size ? rows.zip(built).map { |(key, row), record| [key, record, row] } : []
    end

    # Active Record builds nothing for a new row that is marked `_destroy`, or that `reject_if` rejects.
    def rejected?(row)
      if @owner.class.try(:nested_attributes_options)&.key?(@association.to_sym)
        @owner.send(:reject_new_record?, @association.to_sym, row.with_indifferent_access)
      else
        ActiveModel::Type::Boolean.new.cast(row["_destroy"])
      end
    end
  end
end
