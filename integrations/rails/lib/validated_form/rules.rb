# frozen_string_literal: true

module ValidatedForm
  # Writes a model's validators as rules for the browser. It leaves out any that could refuse what Rails would save.
  class Rules
    # The validators that see the text as it was typed, by the class of the attribute's type.
    TEXT = %i[presence absence length format inclusion exclusion numericality confirmation].freeze
    KINDS = {
      "ActiveModel::Type::String" => TEXT,
      "ActiveRecord::Type::Text" => TEXT,
      "ActiveModel::Type::Integer" => %i[presence numericality inclusion],
      "ActiveRecord::ConnectionAdapters::SQLite3Adapter::SQLite3Integer" => %i[presence numericality inclusion],
      "ActiveModel::Type::Float" => %i[presence numericality],
      # Its limits apply after rounding to the column's scale.
      "ActiveModel::Type::Decimal" => %i[presence]
    }.freeze
    CONDITIONS = %i[if unless on except_on strict only_numeric].freeze
    # `5.` and `5.e3` are numbers from Ruby 3.4 on, so the server decides on them.
    NO_BARE_POINT = '^(?![^]*\\d\\.(?!\\d))'

    # A nested row may be rejected as blank, or be skipped as unchanged, so it gets none.
    def self.for(form, attribute)
      form.object && !form.object_name.to_s.include?("_attributes]") ? new(form.object.class, attribute).to_h : {}
    end

    def initialize(model, attribute)
      @model = model
      @attribute = attribute.to_s
    end

    def to_h
      return {} if callbacks?

      validators = @model.validators_on(@attribute).select { |validator| certain?(validator) }
      validators.group_by(&:kind).transform_values { |same| same.map { |validator| options_of(validator) } }
    end

    private

    # Any of these may change any attribute. `normalizes` has a callback too, but shows in the attribute's type.
    def callbacks?
      callbacks = @model.try(:_validation_callbacks).to_a.reject { |callback| callback.kind == :after }
      callbacks += @model.try(:_initialize_callbacks).to_a
      callbacks.any? { |callback| callback.filter != :normalize_changed_in_place_attributes }
    end

    def certain?(validator)
      validator.class.name.to_s.match?(/\AActive(Model|Record)::Validations::/) && kinds.include?(validator.kind) &&
        (validator.options.keys & CONDITIONS).empty? && validator.options.values.all? { |value| plain?(value) }
    end

    def kinds
      # `acceptance` brings its own accessors, which may not exist yet.
      return [:acceptance] unless @model.method_defined?("#{@attribute}=") || typed?
      return untouched? ? [*TEXT, :acceptance] : [] unless typed?

      untouched? ? KINDS.fetch(@model.attribute_types[@attribute].class.name, []) : []
    end

    def typed? = @model.try(:attribute_types)&.key?(@attribute)

    # Whether the reader and the writer are Rails's own or an `attr_accessor`, and so change nothing.
    def untouched?
      @model.try(:define_attribute_methods) if @model.respond_to?(:columns)
      names = [@attribute, "#{@attribute}="]
      return false unless names.all? { |name| @model.method_defined?(name) }

      reader, writer = names.map { |name| @model.instance_method(name) }
      return reader.source_location == writer.source_location if writer.parameters == [[:req]]

      [reader, writer].all? { |method| method.source_location&.first.to_s.match?(%r{/active_(model|record)/attribute}) }
    end

    def plain?(value)
      case value
      when Array then value.all? { |item| !item.is_a?(Regexp) && plain?(item) }
      when Range then [value.begin, value.end].compact.all?(Numeric)
      else [String, Integer, Float, BigDecimal, Regexp, true, false, nil].any? { |kind| kind === value } # rubocop:disable Style/CaseEquality
      end
    end

    def options_of(validator)
      options = validator.options.transform_values { |value| spell(value) }
      validator.kind == :numericality ? options.merge(only_for: NO_BARE_POINT) : options
    end

    # Ruby's own spelling keeps a pattern's flags, a range's ends and a number's digits.
    def spell(value)
      case value
      when Float::INFINITY then nil
      when Integer then value.abs > 2**53 ? value.to_s : value
      when Regexp, Range, Float, BigDecimal then value.to_s
      else value
      end
    end
  end
end
