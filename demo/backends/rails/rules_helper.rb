module RulesHelper
  KINDS = %i[presence absence length inclusion exclusion format numericality acceptance confirmation].freeze
  CONDITIONS = %i[if unless on except_on].freeze

  # <%= validated_input form, :title do %> … <% end %>
  def validated_input(form, attribute, except: [], **options, &block)
    rules = rules_for(form.object, attribute, except: except)
    error = form.object.errors[attribute].join("\n").presence
    content_tag("validated-input", rules: rules.presence&.to_json, error: error, **options, &block)
  end

  # The validators that a browser can run. Conditions, procs and symbols stay on the server.
  def rules_for(record, attribute, except: [])
    validators = record.class.validators_on(attribute).select do |validator|
      (KINDS - except).include?(validator.kind) && (validator.options.keys & CONDITIONS).empty? &&
        validator.options.values.none? { |value| value.is_a?(Symbol) || value.respond_to?(:call) }
    end
    validators.group_by(&:kind).transform_values do |same_kind|
      same_kind.map { |validator| validator.options.transform_values { |value| rule_option(value) } }
    end
  end

  private

  # Ruby's own spelling keeps a pattern's flags, a range's ends and a decimal's digits.
  def rule_option(value)
    case value
    when Float::INFINITY then nil
    when Regexp, Range, Float, BigDecimal then value.to_s
    else value
    end
  end
end
