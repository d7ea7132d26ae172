# frozen_string_literal: true

module ValidatedForm
  # The view helpers. An option's underscores become the attribute's hyphens, and `true` writes it bare.
  module Helper
    # Loads the elements. The `full` bundle adds Ruby's patterns, click to edit, and Comply's and Judge's markup.
    # With `lazy`, the bundle is fetched only when a form is first used. The messages for I18n.locale come along.
    def validated_form_script_tag(full: false, lazy: false)
      raise ArgumentError, "lazy: true loads the standard bundle, so leave out full: true." if full && lazy

      language = Scripts.language_for(I18n.locale)
      catalogue = language && validated_script("locale.#{language}", "data-validated-language": language)
      safe_join([catalogue, validated_script("#{"full." if full}#{lazy ? "lazy" : "min"}")])
    end

    # Goes around a form, or inside it.
    def validated_form(**options, &block)
      validated_tag("validated-form", { auto: true, protocol: "precognition", **options }, &block)
    end

    # Wraps its block, or with none shows the message of that attribute's control wherever it stands.
    # `rules: true` also writes those of the model's validators that the browser can be sure of.
    def validated_input(form, attribute, rules: false, **options, &block)
      rules = Rules.for(form, attribute).presence if rules == true
      name = [form.object_name.presence, attribute].compact.reduce { |prefix, key| "#{prefix}[#{key}]" }
      attributes = { for: block ? nil : name, rules: rules ? rules.to_json : nil, **options }
      validated_tag("validated-input", attributes, &block)
    end

    private

    def validated_script(name, **attributes)
      source = "#{Rails.application.config.relative_url_root}#{Scripts::PATHS.fetch("validated-form.#{name}.js")}"
      content_tag(:script, "", src: source, type: "module", nonce: try(:content_security_policy_nonce), **attributes)
    end

    def validated_tag(name, options, &block)
      given = options.select { |_, value| value }
      attributes = given.to_h { |key, value| [key.to_s.dasherize, value == true ? "" : value] }
      content_tag(name, block && capture(&block), attributes)
    end
  end
end
