# frozen_string_literal: true

require "set"
require_relative "codes"
require_relative "place"
require_relative "rows"

module ValidatedForm
  # Validates records, and keys their errors by the names that the form submitted.
  class ErrorNames
    # `names` gives the field for an attribute. `details` is filled in, by name and then by message: `codes` for
    # the errors that have one, and `full_messages` for those whose fields weren't submitted.
    def initialize(params, names, details)
      @params = params
      @names = names
      @full_messages, @codes = details.values_at(:full_messages, :codes)
      @places = {}.compare_by_identity
      @errors = {}
      @searched = Set.new
    end

    def validate(given, context)
      records = given.is_a?(Hash) ? given.to_a : Array.wrap(given).map { |record| [prefix_of(record), record] }
      unless records.any? && records.all? { |_, record| record.respond_to?(:errors) }
        raise TypeError, "A check needs an ActiveModel object, or several, not #{given.class}"
      end

      records.each do |prefix, record|
        locate(record, Place.new(prefix.to_s, sent_at(prefix)))
        record.valid?(context)
        record.errors.each { |error| add(error, record) }
      end
      @errors
    end

    private

    # A form object's fields may stand under any scope, or none.
    def prefix_of(record)
      key = record.try(:model_name)&.param_key
      return key if @params[key].is_a?(Hash)

      fitting = ->(sent) { sent.is_a?(Hash) ? sent.keys.count { |name| record.respond_to?("#{name}=") } : 0 }
      scope, sent = @params.max_by { |_, value| fitting.call(value) }
      return scope if fitting.call(sent).positive?

      fitting.call(@params.except(:id, :action, :controller)).positive? ? "" : key
    end

    def sent_at(prefix)
      prefix.to_s.scan(/[^\[\]]+/).reduce(@params) { |sent, key| sent[key].is_a?(Hash) ? sent[key] : {} }
    end

    def locate(record, place)
      @places[record] = place
      place.sent.each do |key, sent|
        association = key[/\A(.+)_attributes\z/, 1]
        next unless association && record.respond_to?("#{key}=")

        Rows.new(record, association).pair(sent).each do |row_key, row, row_sent|
          locate(row, Place.new([place.name(key), row_key && "[#{row_key}]"].join, row_sent))
        end
      end
    end

    def add(error, root)
      return add_named(error, root) if @names.key?(error.attribute.to_s)

      inner = error
      inner = inner.inner_error while inner.respond_to?(:inner_error)
      # A form object may have imported the error, under an attribute of its own.
      return add_unplaced(error, root) unless @places.key?(inner.base)

      rows = invalid_rows(inner)
      return rows.each { |row| row.errors.each { |each| add(each, root) } } if rows.any?

      return add_placed(inner, @places[root], true) if inner.base.equal?(root)

      errors_like(inner, root).each { |each| add_placed(each, @places[each.base], false) }
    end

    def add_placed(error, place, is_root)
      return record_message(is_root ? "" : place.prefix, error) if error.attribute == :base

      record_message(name_of(error, place), error)
    end

    def add_named(error, root)
      name = @names[error.attribute.to_s].to_s
      record_message(name.include?("[") ? name : @places[root].name(name), error)
    end

    # Of equal errors in several rows, Active Record passes only one on to the parent, though their messages may differ.
    # So all the rows' errors in that attribute are taken, at the first of them.
    def errors_like(error, root)
      return [] unless @searched.add?([root.object_id, error.base.class, error.attribute])

      rows = @places.keys.grep(error.base.class).reject { |record| record.equal?(root) }
      rows.flat_map { |row| row.errors.where(error.attribute) }.select { |each| invalid_rows(each).empty? }
    end

    def add_unplaced(error, root)
      place = @places[root]
      own = place.sent.key?(error.attribute.to_s)
      own ? record_message(place.name(error.attribute), error) : record_message("", error, error.full_message)
    end

    # `validates_associated` says only that the rows are invalid.
    def invalid_rows(error)
      return [] unless error.type == :invalid && @places[error.base].sent.key?("#{error.attribute}_attributes")

      Rows.new(error.base, error.attribute.to_s).records.select { |row| @places.key?(row) && row.errors.any? }
    end

    def name_of(error, place)
      keys = keys_for(error.base, error.attribute.to_s)
      key = keys.filter_map { |each| place.key_for(each) }.first
      return unsent_name(error, place.name(keys.first)) unless key

      place.name(key) + (place.sent[key].is_a?(Array) ? "[]" : "")
    end

    # Only the browser knows whether the form has such a field. If it hasn't, the full message is shown.
    def unsent_name(error, name)
      (@full_messages[name] ||= {})[error.message] = error.full_message
      name
    end

    # The likeliest first, which stands where the form sent nothing, as for unchosen radios.
    def keys_for(record, attribute)
      reflection = record.class.try(:reflect_on_association, attribute)
      foreign_key = reflection.foreign_key.to_s if reflection&.belongs_to?
      [foreign_key, attribute, "#{attribute}_id", "#{attribute.singularize}_ids"].compact
    end

    def record_message(name, error, message = error.message)
      @errors[name] = [*@errors[name], message].uniq
      coded = Codes.of(error, message)
      (@codes[name] ||= {})[message] ||= coded if coded
    end
  end
end
