# frozen_string_literal: true

require "digest"

module ValidatedForm
  # Serves the browser's bundles, so that the app needs no Node and no particular asset pipeline.
  class Scripts
    ASSETS = File.expand_path("../../assets", __dir__)
    NAMES = Dir.glob("*.js", base: ASSETS).sort.freeze
    SOURCES = NAMES.to_h { |name| [name, File.read(File.join(ASSETS, name), encoding: "UTF-8")] }.freeze
    LANGUAGES = NAMES.filter_map { |name| name[/\.locale\.(.+)\.js\z/, 1] }.freeze
    # They share a folder, because each looks for the others beside itself.
    FOLDER = "/validated_form/#{Digest::SHA256.hexdigest(SOURCES.values.join)[0, 12]}".freeze
    PATHS = NAMES.to_h { |name| [name, "#{FOLDER}/#{name}"] }.freeze
    HEADERS = {
      "content-type" => "text/javascript; charset=utf-8",
      "cache-control" => "public, max-age=31536000, immutable"
    }.freeze

    # The language of the catalogue that serves a locale, if any does.
    def self.language_for(locale)
      tag = locale.to_s.tr("_", "-").downcase
      return "zh-TW" if tag.match?(/\Azh-(hant|tw|hk|mo)\b/)

      LANGUAGES.find { |language| language.split("-").first == tag.split("-").first }
    end

    def initialize(app)
      @app = app
    end

    def call(env)
      source = SOURCES[PATHS.key(env["PATH_INFO"])]
      source ? [200, HEADERS.dup, [source]] : @app.call(env)
    end
  end
end
